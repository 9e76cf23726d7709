import { editHits } from './edits/editHits.ts';
import { searchHits, strandsOf, type Hit, type Question } from './hits.ts';
import type { Segment } from './segment.ts';

/** Every occurrence is in exactly one hit. A hit's `symbols` are valid until the next. */
export function* findHits(segments: readonly Segment[], question: Question): Generator<Hit> {
  const { pattern, mismatches, checkpoint } = question;
  for (const segment of segments) {
    for (const minus of strandsOf(question)) {
      const [left, right] = minus
        ? [question.right, question.left]
        : [question.left, question.right];
      const letterSets = segment.letterSets(pattern, minus);
      const search = { letterSets, mismatches, left, right, checkpoint };
      yield* searchHits(segment, minus, search, question);
      if (question.edits > 0) yield* editHits(segment, minus, search, question);
    }
  }
}
