export interface Pattern {
  text: string;
  letters: number[];
  /** Whether the pattern's letter `wanted` matches the text's letter `found`. */
  accepts: (wanted: number, found: number) => boolean;
}
