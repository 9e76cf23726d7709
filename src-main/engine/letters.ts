export const TEXT_TYPES = ['dna', 'protein', 'text'] as const;
export type TextType = (typeof TEXT_TYPES)[number];

/** Code points: bytes where all are below 256. */
export type Letters = Uint8Array | Uint32Array;

export const LIMITS = {
  patternLetters: 100_000,
  contextLetters: 100_000,
  recordLetters: 1_000_000_000,
  headerBytes: 1_000_000,
  mismatches: 3,
} as const;
