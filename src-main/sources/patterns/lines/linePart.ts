export interface LinePart {
  text: string;
  /** The pattern's length, roughly; 0 for text that is no pattern. */
  letters: number;
  /** Whether it is DNA that its length or its labels show to be nothing else. */
  isPrimer?: boolean;
  /** A word of that text which could be read as letters too. */
  doubtful?: string;
}

/**
 * Whether a word that could be letters may be a name instead: never, where it looks like one, or
 * also as the first or last word, because the other lines have their names there.
 */
export type NameGuess = 'none' | 'likely' | 'first' | 'last';
