import type { PhraseDictionary } from './phraseDictionary.ts';

/** Long enough not to recur by chance in DNA. */
const WORD = 20;
/** One word in 32 is counted. */
const SAMPLE_SHIFT = 27;
const BASE = 0x01000193;
const MIXER = 0x9e3779b1 | 0;

/**
 * Roughly how many distinct words of 20 letters the phrases hold. New sequence adds about one for
 * each letter and a change adds 20, and the runs of the BWT grow in much the same way.
 */
export function distinctWords({ symbols, starts, count, end }: PhraseDictionary): number {
  let leavingWeight = 1;
  for (let i = 0; i < WORD; i++) leavingWeight = Math.imul(leavingWeight, BASE);
  const sampled = new Set<number>();
  for (let phrase = 0; phrase <= count; phrase++) {
    const [first, last] = [starts[phrase], phrase < count ? starts[phrase + 1] : end];
    for (let at = first, hash = 0; at < last; at++) {
      hash = (Math.imul(hash, BASE) + symbols[at]) | 0;
      if (at < first + WORD) continue;
      hash = (hash - Math.imul(symbols[at - WORD], leavingWeight)) | 0;
      const mixed = Math.imul(hash, MIXER);
      if (mixed >>> SAMPLE_SHIFT === 0) sampled.add(mixed);
    }
  }
  return sampled.size * 2 ** (32 - SAMPLE_SHIFT);
}
