import type { Change } from '../../common/changes.ts';
import type { Symbols } from '../symbols.ts';
import { fewestGaps, type Gap } from './fewestGaps.ts';
import { codePoints, literalPlaces, type Places } from './places.ts';
import { Wavefront } from './wavefront.ts';

/** A pattern and a text, with the letter that each place and each symbol stands for. */
export interface Pair {
  pattern: Places;
  text: Symbols;
  patternLetter: (place: number) => string;
  textLetter: (symbol: number) => string;
}

/** With the fewest edits, then the fewest gaps, each as far left as it can be. Undefined past `mostEdits`. */
export function changesOf(
  pair: Pair,
  mostEdits: number,
  checkpoint: () => void = () => {},
): Change[] | undefined {
  const { pattern, text } = pair;
  const edits = new Wavefront(checkpoint).distance(pattern, text, mostEdits);
  if (edits === undefined) return undefined;
  const ungapped = text.length === pattern.rows.length ? changesAround([], pair) : undefined;
  if (ungapped?.length === edits) return ungapped;
  return changesAround(fewestGaps(pattern, text, edits, checkpoint), pair);
}

/** The same from one string to another, letter for letter. */
export function changesBetween(
  reference: string,
  other: string,
  mostEdits: number,
  checkpoint?: () => void,
): Change[] | undefined {
  const letters = codePoints(reference);
  const pair: Pair = {
    pattern: literalPlaces(letters),
    text: codePoints(other),
    patternLetter: (place) => String.fromCodePoint(letters[place]),
    textLetter: (letter) => String.fromCodePoint(letter),
  };
  return changesOf(pair, mostEdits, checkpoint);
}

/** These gaps, with the substitutions between them. */
export function changesAround(
  gaps: readonly Gap[],
  { pattern: { rows, table }, text, patternLetter, textLetter }: Pair,
): Change[] {
  const changes: Change[] = [];
  let [place, at] = [0, 0];
  const pairUpTo = (end: number): void => {
    for (; place < end; place++, at++) {
      if (table[rows[place] + text[at]] === 1) continue;
      const [from, to] = [patternLetter(place), textLetter(text[at])];
      changes.push({ kind: 'substitution', place: place + 1, from, to });
    }
  };
  for (const { place: before, length, isInsertion } of gaps) {
    pairUpTo(before);
    if (isInsertion) {
      const letters = Array.from(text.subarray(at, (at += length)), textLetter).join('');
      changes.push({ kind: 'insertion', place, letters });
    } else {
      changes.push({ kind: 'deletion', place: place + 1, length });
      place += length;
    }
  }
  pairUpTo(rows.length);
  return changes;
}
