import type { TextType } from '../letters.ts';
import { encode, paired, SCHEMES } from './scheme.ts';
import { hashWords } from './seeds.ts';

/** Words are as long as the seeds of so many letters, so that few recur by chance on a page of flanks. */
const SKETCHED_LETTERS = 50_000_000;
const HASH_BITS = 30;
/** One word in eight is kept. */
const KEPT_BELOW = 2 ** (HASH_BITS - 3);

/** Hashes of some of a text's words, on both strands. Texts that share a stretch share those of it. */
export function sketch(text: string, type: TextType): number[] {
  const scheme = SCHEMES[type];
  const letters = encode(text, scheme);
  const strands = type === 'dna' ? [letters, paired(letters).reverse()] : [letters];
  return strands.flatMap((strand) => [
    ...hashWords(strand, scheme.seedLength(SKETCHED_LETTERS), HASH_BITS).filter(
      (hash) => hash >= 0 && hash < KEPT_BELOW,
    ),
  ]);
}
