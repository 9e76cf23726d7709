import { UsageError } from '../../common/errors.ts';
import { compareCodePoints } from '../../engine/query/spelling.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import { resolveOptions, selectionNotices, toQuestion } from '../../collection/querying/options.ts';
import { PRESENCE, presence } from '../../collection/querying/presence.ts';
import { search } from '../../collection/querying/search.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { QueryOptions } from '../../collection/querying/types.ts';
import { LISTING_SIZE, recordData } from './detail.ts';
import { windowControl, type Exploration } from './exploration.ts';
import type { FieldValue, Listing, PanelRow, RecordData } from './types.ts';

const MOST_COMPLETIONS = 50;

/** The records that lack the pattern. */
export function* absent(
  exploration: Exploration,
  { page }: { page: number },
): Steps<Listing<RecordData>> {
  const { collection, query, result, control } = exploration;
  const records = yield* exploration.remember('absent', null, function* () {
    const levels = yield* presence(
      collection,
      toQuestion(collection, query.pattern, result.options, control.checkpoint),
    );
    return [...levels.keys()].filter((record) => levels[record] === PRESENCE.absent);
  });
  const items = records
    .slice(page * LISTING_SIZE, (page + 1) * LISTING_SIZE)
    .map((record) => recordData(collection, record));
  return { total: records.length, size: LISTING_SIZE, items };
}

export function* panelRows(
  collection: Collection,
  argument: { patterns: string[]; options: QueryOptions },
  checkpoint: () => void,
): Steps<PanelRow[]> {
  const options = resolveOptions(argument.options, collection.info.type);
  const rows: PanelRow[] = [];
  for (const pattern of argument.patterns) {
    try {
      const question = toQuestion(collection, pattern, options, checkpoint);
      for (const notice of selectionNotices(question)) throw new UsageError(notice);
      const counts = [0, 0, 0, 0];
      for (const level of yield* presence(collection, question)) counts[level]++;
      const { size, complete } = search(collection, pattern, options, windowControl(checkpoint));
      rows.push({
        exact: counts[PRESENCE.exact],
        inexact: counts[PRESENCE.inexact],
        absent: counts[PRESENCE.absent],
        contexts: size,
        complete,
        problem: null,
      });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      rows.push({
        exact: 0,
        inexact: 0,
        absent: 0,
        contexts: 0,
        complete: true,
        problem: error.message,
      });
    }
  }
  return rows;
}

/** A field's values with their numbers of records, the most common first. */
export function valueCounts(
  collection: Collection,
  field: string,
  selected?: Uint8Array,
): FieldValue[] {
  const { values, codes } = collection.column(field);
  const counts = new Int32Array(values.length);
  for (let record = 0; record < codes.length; record++)
    counts[codes[record]] += selected?.[record] ?? 1;
  return values
    .map((value, code) => ({ value, records: counts[code] }))
    .filter(({ records }) => records > 0)
    .sort((one, other) => other.records - one.records || compareCodePoints(one.value, other.value));
}

export function completions(
  collection: Collection,
  { field, typed }: { field: string; typed: string },
): FieldValue[] {
  const wanted = typed.toLowerCase();
  return valueCounts(collection, field)
    .filter(({ value }) => value !== '' && value.toLowerCase().includes(wanted))
    .slice(0, MOST_COMPLETIONS);
}
