import type { Exploration } from '../../analysis/exploration/exploration.ts';
import { holdersOf, type Held } from '../../analysis/genes/holders.ts';
import { recordData, sampleData, type RecordData } from '../../analysis/records/recordData.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import type { Asked } from '../../collection/querying/options.ts';
import { countPresence, PRESENCE, Unit } from '../../collection/querying/presence.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { Occurrence } from '../../collection/querying/types.ts';
import type { Listing, OccurrenceData } from './types.ts';

const LISTING_SIZE = 50;
/** More occurrences than this are paged in the index's order, which needs no memory. */
const MOST_SORTED = 200_000;

export function* occurrences(
  exploration: Exploration,
  { row, page }: { row: number; page: number },
): Steps<Listing<OccurrenceData>> {
  const total = exploration.row(row).count;
  const [from, to] = [page * LISTING_SIZE, (page + 1) * LISTING_SIZE];
  const sorted = function* (): Steps<Occurrence[]> {
    const all = yield* occurrencesBetween(exploration, row, 0, total);
    return all.sort((one, other) => one.record - other.record || one.start - other.start);
  };
  const found =
    total > MOST_SORTED
      ? yield* occurrencesBetween(exploration, row, from, to)
      : (yield* exploration.remember('occurrences', row, sorted)).slice(from, to);
  const items = found.map((occurrence) => ({
    ...occurrence,
    ...recordData(exploration.collection, occurrence.record),
  }));
  return { total, size: LISTING_SIZE, items };
}

function* occurrencesBetween(
  { result }: Exploration,
  row: number,
  from: number,
  to: number,
): Steps<Occurrence[]> {
  const found: Occurrence[] = [];
  const { start, end } = result.context(row).example;
  let passed = 0;
  for (const { records, starts, strand } of result.occurrencesOf(row)) {
    for (let i = Math.max(0, from - passed); i < Math.min(records.length, to - passed); i++) {
      found.push({
        record: records[i],
        start: starts[i],
        end: starts[i] + end - start,
        strand,
      });
    }
    if ((passed += records.length) >= to) break;
    yield;
  }
  return found;
}

/** The records that lack the pattern, or the samples; and how many hold it only in hidden contexts. */
export function* absent(
  exploration: Exploration,
  { page }: { page: number },
): Steps<Listing<RecordData> & { hidden: number }> {
  const { collection, question } = exploration;
  const { numbers, hidden } = yield* exploration.remember('absent', null, function* () {
    const levels = yield* exploration.presence();
    const numbers = [...levels.keys()].filter((number) => levels[number] === PRESENCE.absent);
    return { numbers, hidden: countPresence(levels).hidden };
  });
  const items = numbers
    .slice(page * LISTING_SIZE, (page + 1) * LISTING_SIZE)
    .map((number) => unitData(collection, question, number));
  return { total: numbers.length, size: LISTING_SIZE, items, hidden };
}

/** The records that hold a row of the map, or the samples, each with its occurrences. */
export function* holders(
  exploration: Exploration,
  { row, cluster, page }: Held & { page: number },
): Steps<Listing<RecordData & { count: number }>> {
  const { collection, question } = exploration;
  const counts = yield* exploration.remember('holders', [row, cluster], function* () {
    const ofUnit = new Map<number, number>();
    for (const [record, count] of yield* holdersOf(exploration, { row, cluster })) {
      const unit = question.samples?.ofRecord[record] ?? record;
      ofUnit.set(unit, (ofUnit.get(unit) ?? 0) + count);
    }
    return [...ofUnit];
  });
  const items = counts
    .slice(page * LISTING_SIZE, (page + 1) * LISTING_SIZE)
    .map(([unit, count]) => ({ ...unitData(collection, question, unit), count }));
  return { total: counts.length, size: LISTING_SIZE, items };
}

function unitData(collection: Collection, question: Asked, number: number): RecordData {
  return question.samples
    ? sampleData(collection, new Unit(collection, question, number))
    : recordData(collection, number);
}
