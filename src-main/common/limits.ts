export const LIMITS = {
  patternLetters: 100_000,
  contextLetters: 100_000,
  recordLetters: 1_000_000_000,
  headerBytes: 1_000_000,
  mismatches: 3,
  /** In percent. */
  leastIdentity: 80,
  lineageOccurrences: 5_000_000,
  /** For one assay. */
  assaySites: 10_000_000,
  assayProducts: 5_000_000,
} as const;

/** A fifth of the pattern. */
export function mostEdits(patternLength: number): number {
  return editsAt(LIMITS.leastIdentity, patternLength);
}

/** The edits that a percentage of identity allows. In binary, 100 − 99.9 is a little under 0.1. */
export function editsAt(identity: number, length: number): number {
  return Math.floor((length * Math.round((100 - identity) * 1e6)) / 1e8);
}

/** Roughly how many bytes of contexts a command holds, on all its threads together. */
export const CONTEXT_MEMORY = 1_200_000_000;

export const DEFAULT_FLANK = 20;
/** Where a flank ends with its line. */
export const DEFAULT_LINE_FLANK = 1000;
