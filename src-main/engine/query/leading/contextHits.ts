import { allocateSymbols, FIRST_LETTER, type Symbols } from '../../symbols.ts';
import { narrow, strandsOf, toHit, type Hit, type Question } from '../hits.ts';
import type { Segment } from '../segment.ts';
import type { Candidate } from './leaders.ts';

/** One strand of one segment. */
export interface Source {
  segment: Segment;
  minus: boolean;
  /** The code point of each symbol, as this strand reads it. */
  letters: Int32Array;
  symbolOf: Map<number, number>;
}

/** In the order that `findHits` takes them. */
export function sourcesOf(segments: readonly Segment[], question: Question): Source[] {
  return segments.flatMap((segment) =>
    strandsOf(question).map((minus) => {
      const letters = minus ? segment.complements : segment.alphabet;
      const symbolOf = new Map<number, number>();
      for (let symbol = FIRST_LETTER; symbol < letters.length; symbol++)
        symbolOf.set(letters[symbol], symbol);
      return { segment, minus, letters, symbolOf };
    }),
  );
}

/** The very hits that `findHits` gives for one context, found by searching for all its letters. */
export function* contextHits(
  sources: readonly Source[],
  question: Question,
  context: Candidate,
): Generator<Hit> {
  const matchLength = question.pattern.letters.length;
  const lengths = [context.leftLength, context.length - context.leftLength - matchLength];
  // A short flank ends at a record's edge: there, a search for one letter more finds none.
  const beyond = [Number(lengths[0] < question.left), Number(lengths[1] < question.right)];
  for (const source of sources) {
    const { segment, minus } = source;
    const symbols = forwardSymbols(source, context);
    if (!symbols) continue;
    const [leftLength, rightLength] = minus ? lengths.toReversed() : lengths;
    const [left, right] = minus ? beyond.toReversed() : beyond;
    const letterSets = Array.from(symbols, (symbol) => [symbol]);
    const search = { letterSets, mismatches: 0, left, right, checkpoint: question.checkpoint };
    for (const range of segment.index.contexts(search)) {
      if (range.leftLength > 0 || range.rightLength > 0) continue;
      const { firstRow, count } = range;
      const position = range.position + leftLength;
      const whole = { firstRow, count, position, leftLength, matchLength, rightLength, symbols };
      const hit = toHit(whole, search, segment, minus, false);
      if (narrow(hit, question) || question.keepsUnselected) yield hit;
    }
  }
}

/** Undefined where the segment lacks a letter. */
function forwardSymbols(
  { letters, symbolOf, minus }: Source,
  context: Candidate,
): Symbols | undefined {
  const { length } = context;
  const symbols = allocateSymbols(letters.length, length);
  for (let place = 0; place < length; place++) {
    const symbol = symbolOf.get(context.letterAt(place));
    if (symbol === undefined) return undefined;
    symbols[minus ? length - 1 - place : place] = symbol;
  }
  return symbols;
}
