import type { TextType } from '../letters.ts';
import { complement } from '../query/alphabets.ts';

/** An ambiguous letter. It is neither equal to another nor different. */
export const UNSURE = -1;
/** One of a run of those, which may stand for any number of letters. */
export const UNREAD = -2;
const LEAST_RUN = 10;

/** What counts as alike in one type of text. */
export interface Scheme {
  /** An alignment's points for a pair of letters, and for a letter opposite a gap. */
  same: number;
  different: number;
  gap: number;
  /** Unrelated flanks of the greatest length hardly ever reach this score. */
  leastScore: number;
  /** The longest insertion, deletion or replacement after which a flank is still in place. */
  slack: number;
  /** So long that about one place in fifty finds a seed by chance. */
  seedLength(referenceLength: number): number;
  ambiguous: string;
}

export const SCHEMES: Record<TextType, Scheme> = {
  dna: {
    same: 2,
    different: -3,
    gap: -5,
    leastScore: 60,
    slack: 100,
    seedLength: (length) => Math.max(8, Math.ceil(Math.log2(length) / 2) + 3),
    ambiguous: 'NRYSWKMBDHV',
  },
  protein: {
    same: 3,
    different: -1,
    gap: -5,
    leastScore: 42,
    slack: 30,
    seedLength: (length) => Math.max(3, Math.ceil(Math.log(length) / Math.log(20)) + 1),
    ambiguous: 'X',
  },
  text: {
    same: 2,
    different: -2,
    gap: -3,
    leastScore: 48,
    slack: 12,
    seedLength: () => 8,
    ambiguous: '',
  },
};

/** Fewer letters cannot show that they are shared, even if all are equal. */
export const fewestJudged = ({ leastScore, same }: Scheme): number => leastScore / same;

/** Code points, with UNSURE and UNREAD for what is ambiguous. */
export function encode(text: string, { ambiguous }: Scheme): Int32Array {
  const isAmbiguous = new Uint8Array(128);
  for (const letter of ambiguous) isAmbiguous[letter.charCodeAt(0)] = 1;
  const letters = new Int32Array(text.length);
  let length = 0;
  for (let i = 0, run = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    if (code > 0xffff) i++;
    run = code < 128 && isAmbiguous[code] ? run + 1 : 0;
    letters[length++] = run === 0 ? code : run < LEAST_RUN ? UNSURE : UNREAD;
    if (run === LEAST_RUN) letters.fill(UNREAD, length - run, length);
  }
  return letters.subarray(0, length);
}

/** The other strand of encoded DNA, in the same direction. */
export function paired(letters: Int32Array): Int32Array {
  return letters.map((code) => (code < 0 ? code : complement(code)));
}
