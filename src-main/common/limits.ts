export const LIMITS = {
  patternLetters: 100_000,
  contextLetters: 100_000,
  recordLetters: 1_000_000_000,
  headerBytes: 1_000_000,
  mismatches: 3,
} as const;

export const DEFAULT_FLANK = 20;
