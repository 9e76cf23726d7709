import { FIRST_LETTER } from '../../symbols.ts';
import { strandsOf, type Question } from '../hits.ts';
import type { Segment } from '../segment.ts';
import { fromCodePoints } from '../spelling.ts';

/** One strand of one segment. */
export interface Source {
  segment: Segment;
  minus: boolean;
  /** The code point of each symbol, as this strand reads it. */
  letters: Int32Array;
  symbolOf: Map<number, number>;
  /** The contexts that cross a circular record's origin, which no index holds, with their matches' positions. */
  wrapped: Map<string, number[]>;
}

/** In the order that `findHits` takes them. */
export function sourcesOf(segments: readonly Segment[], question: Question): Source[] {
  return segments.flatMap((segment) =>
    strandsOf(question).map((minus) => {
      const letters = minus ? segment.complements : segment.alphabet;
      const symbolOf = new Map<number, number>();
      for (let symbol = FIRST_LETTER; symbol < letters.length; symbol++)
        symbolOf.set(letters[symbol], symbol);
      const source = { segment, minus, letters, symbolOf, wrapped: new Map<string, number[]>() };
      findWrapped(source, question);
      return source;
    }),
  );
}

function findWrapped({ segment, minus, letters, wrapped }: Source, question: Question): void {
  const { pattern, mismatches, selected } = question;
  const [left, right] = minus ? [question.right, question.left] : [question.left, question.right];
  const sets = segment.letterSets(pattern, minus);
  const span = left + sets.length + right;
  const junctions = segment.junctions(span);
  for (const record of segment.circularRecords) {
    const length = segment.lengthOf(record);
    if (selected?.[segment.firstRecord + record] === 0 || length < sets.length) continue;
    question.checkpoint();
    // From the first offset whose context passes the end, round to the last whose context starts before 0.
    const first = length - sets.length - right + 1;
    const offsets = Math.min(length, span - 1);
    const symbols = junctions.around(record, first - left, first - left + offsets + span - 1);
    for (let at = 0; at < offsets; at++) {
      if (sets.filter((set, i) => !set.includes(symbols[at + left + i])).length > mismatches)
        continue;
      const context = symbols.subarray(at, at + span).map((symbol) => letters[symbol]);
      const key = fromCodePoints(minus ? context.reverse() : context);
      const position = segment.startOf(record) + ((((first + at) % length) + length) % length);
      if (!wrapped.get(key)?.push(position)) wrapped.set(key, [position]);
    }
  }
}
