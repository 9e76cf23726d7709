export const LIMITS = {
  patternLetters: 100_000,
  contextLetters: 100_000,
  recordLetters: 1_000_000_000,
  headerBytes: 1_000_000,
  mismatches: 3,
  lineageOccurrences: 5_000_000,
} as const;

/** Roughly how many bytes of contexts a command holds, on all its threads together. */
export const CONTEXT_MEMORY = 1_200_000_000;

export const DEFAULT_FLANK = 20;
/** Where a flank ends with its line. */
export const DEFAULT_LINE_FLANK = 1000;
