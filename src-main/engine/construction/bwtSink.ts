/** Takes the rows of a BWT in order. Ranks are those of SortedPhrases. */
export interface BwtSink {
  /** The next rows are all that start with the last `length` symbols of these phrases, which are longer. */
  beginSuffix(firstPhrase: number, endPhrase: number, length: number): void;
  /** The next row is the suffix at the start of the phrase in this place of the parse. */
  markPhraseRow(place: number): void;
  /** Rows with one symbol, which start with a phrase suffix of `length`. */
  add(symbol: number, rows: number, firstRank: number, lastRank: number, length: number): void;
}
