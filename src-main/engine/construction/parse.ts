import { allocateSymbols, type Symbols } from '../symbols.ts';

/** How many symbols a trigger has, and so how many two neighbouring phrases share. */
export const WINDOW = 11;
/** A longer phrase is seldom chance, and mostly a run of N or another short repeat. */
export const LONG_PHRASE = 768;

/**
 * A prefix-free parse (Boucher et al.). The text, with WINDOW terminators on either side, is cut
 * into phrases that begin and end with a trigger and hold none inside. So no phrase suffix longer
 * than WINDOW is a proper prefix of another.
 */
export interface Parse {
  /** The distinct phrases, end to end. */
  dictionary: Symbols;
  /** One entry for each phrase, and the dictionary's length. */
  phraseStarts: Int32Array;
  /** The text, as phrase numbers. */
  sequence: Int32Array;
  /** With one terminator. */
  textLength: number;
  alphabetSize: number;
}

/** Turns a parse into that of the reversed text, in place: triggers mirror with the phrases. */
export function reverseParse({ dictionary, phraseStarts, sequence }: Parse): void {
  const lastPhrase = phraseStarts.length - 2;
  dictionary.reverse();
  phraseStarts.reverse();
  sequence.reverse();
  for (let i = 0; i < phraseStarts.length; i++)
    phraseStarts[i] = dictionary.length - phraseStarts[i];
  for (let i = 0; i < sequence.length; i++) sequence[i] = lastPhrase - sequence[i];
}

export function expandParse(parse: Parse): Symbols {
  const { dictionary, phraseStarts, sequence } = parse;
  const text = allocateSymbols(parse.alphabetSize, parse.textLength - 1 + WINDOW);
  let end = 0;
  for (const phrase of sequence) {
    for (let at = phraseStarts[phrase] + WINDOW; at < phraseStarts[phrase + 1]; at++) {
      text[end++] = dictionary[at];
    }
  }
  return text.subarray(0, parse.textLength);
}
