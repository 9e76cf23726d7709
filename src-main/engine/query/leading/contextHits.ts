import { allocateSymbols, type Symbols } from '../../symbols.ts';
import { narrow, toHit, type Hit, type Question } from '../hits.ts';
import { fromCodePoints } from '../spelling.ts';
import { LINE_FEED } from '../textRanges.ts';
import { lettersOf, type Candidate } from './leaders.ts';
import type { Source } from './sources.ts';

/** The very hits that `findHits` gives for one context, found by searching for all its letters. */
export function* contextHits(
  sources: readonly Source[],
  question: Question,
  context: Candidate,
): Generator<Hit> {
  const matchLength = question.pattern.letters.length;
  const lengths = [context.leftLength, context.length - context.leftLength - matchLength];
  for (const source of sources) {
    const { segment, minus } = source;
    const symbols = forwardSymbols(source, context);
    if (!symbols) continue;
    const [leftLength, rightLength] = minus ? lengths.toReversed() : lengths;
    const [left, right] = minus ? [question.right, question.left] : [question.left, question.right];
    const stop = question.rules?.line ? source.symbolOf.get(LINE_FEED) : undefined;
    const sets = Array.from(symbols, (symbol) => [symbol]);
    const shape = { leftLength, matchLength, rightLength, symbols };
    const isShort = leftLength < left || rightLength < right;
    if (source.wrapped.size > 0)
      for (const position of source.wrapped.get(fromCodePoints(lettersOf(context))) ?? [])
        yield toHit(
          { firstRow: 0, count: 1, position, ...shape },
          { letterSets: sets },
          segment,
          minus,
          false,
        );
    for (const before of flankEnds(leftLength < left, stop)) {
      for (const after of flankEnds(rightLength < right, stop)) {
        const search = {
          letterSets: before.sets.concat(sets, after.sets),
          mismatches: 0,
          left: before.beyond,
          right: after.beyond,
          checkpoint: question.checkpoint,
        };
        const searchedLeft = before.sets.length + leftLength;
        for (const range of segment.index.contexts(search)) {
          if (range.leftLength > 0 || range.rightLength > 0) continue;
          const { firstRow, count } = range;
          const position = range.position + searchedLeft;
          const whole = { firstRow, count, position, searchedLeft, ...shape };
          const hit = toHit(
            whole,
            search,
            segment,
            minus,
            isShort && segment.circularRecords.length > 0,
          );
          if (narrow(hit, question) || question.keepsUnselected) yield hit;
        }
      }
    }
  }
}

/** A short flank ends with `stop`, or at a record's edge: there, a search for one letter beyond finds none. */
function flankEnds(
  isShort: boolean,
  stop: number | undefined,
): { sets: number[][]; beyond: number }[] {
  const ends = [{ sets: [], beyond: Number(isShort) }];
  return isShort && stop !== undefined ? [...ends, { sets: [[stop]], beyond: 0 }] : ends;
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
