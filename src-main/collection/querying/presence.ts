import { findHits, occurrencesOf, type Question } from '../../engine/query/hits.ts';
import { mismatchPlaces } from '../../engine/query/pattern.ts';
import { Spelling } from '../../engine/query/spelling.ts';
import type { Cell, Table } from '../../reports/table.ts';
import type { Collection } from './collection.ts';
import { selectionNotices, toQuestion } from './options.ts';
import { eachPattern, hasNames, type Request } from './request.ts';
import { finish, type Steps } from './tally.ts';

/** The best that a record does. */
export const PRESENCE = { absent: 0, inexact: 1, exact: 2, filteredOut: 3 } as const;

/** How each record matches. Flanks play no part, and neither does hiding contexts. */
export function* presence(collection: Collection, question: Question): Steps<Uint8Array> {
  const { segments } = collection;
  const { pattern, selected, mismatches } = question;
  const spelling = new Spelling(segments, pattern.letters.length);
  const best =
    selected?.map((kept) => (kept ? PRESENCE.absent : PRESENCE.filteredOut)) ??
    new Uint8Array(collection.info.records);
  for (const hit of findHits(segments, { ...question, left: 0, right: 0, selected: undefined })) {
    const exact =
      mismatches === 0 ||
      mismatchPlaces(pattern, spelling.split(spelling.keyOf(hit))[1]).length === 0;
    const level = exact ? PRESENCE.exact : PRESENCE.inexact;
    for (const { records } of occurrencesOf(hit, undefined)) {
      for (const record of records) if (best[record] < level) best[record] = level;
      question.checkpoint();
      yield;
    }
  }
  return best;
}

/** The rows of `ambit locate --absent`. */
export function absentTable(request: Request): Table {
  const { collection, options } = request;
  const named = hasNames(request);
  function* rows(): Generator<Cell[]> {
    for (const { pattern, name = '' } of eachPattern(request)) {
      const question = toQuestion(collection, pattern, options, request.control?.checkpoint);
      request.notices.add(...selectionNotices(question));
      for (const [record, level] of finish(presence(collection, question)).entries()) {
        if (level === PRESENCE.absent)
          yield [
            question.pattern.text,
            collection.catalogue.name(record),
            ...(named ? [name] : []),
          ];
      }
    }
  }
  return { columns: ['pattern', 'record', ...(named ? ['name'] : [])], rows: rows() };
}
