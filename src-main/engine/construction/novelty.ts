import type { PrefixFreeParser } from './prefixFreeParser.ts';

/** Long enough not to recur by chance in DNA. */
const WORD = 20;
/** One phrase in four is counted. */
const SAMPLE_SHIFT = 30;
const MIXER = 0x9e3779b1 | 0;
/** As measured on bacteria and on random letters. */
const RUNS_FOR_WORD = 0.75;

/**
 * Foresees the runs of the BWT from the distinct words of 20 letters: new sequence adds about one
 * for each letter and a change adds 20, and the runs grow in much the same way. Where phrases start
 * depends on the letters alone, so the words at those starts are a fair sample.
 */
export class Novelty {
  private readonly parser: PrefixFreeParser;
  private readonly sampled = new Set<number>();
  private counted = 0;

  constructor(parser: PrefixFreeParser) {
    this.parser = parser;
  }

  /** Takes time for the phrases that are new since the last call. */
  runs(): number {
    const { dictionary, letters, phrases } = this.parser;
    const { symbols, starts } = dictionary;
    for (; this.counted < dictionary.count; this.counted++) {
      const start = starts[this.counted];
      const end = Math.min(start + WORD, starts[this.counted + 1]);
      let hash = 0;
      for (let at = start; at < end; at++)
        hash = Math.imul((hash ^ (hash >>> 15)) + symbols[at], MIXER);
      if (hash >>> SAMPLE_SHIFT === 0) this.sampled.add(hash);
    }
    const words = (this.sampled.size * 2 ** (32 - SAMPLE_SHIFT) * letters) / (phrases + 1);
    return RUNS_FOR_WORD * Math.min(words, dictionary.end);
  }
}
