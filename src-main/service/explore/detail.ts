import { complement } from '../../engine/query/alphabets.ts';
import { fromCodePoints } from '../../engine/query/spelling.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import { LineFinder } from '../../collection/querying/lineFinder.ts';
import { Tally, type Steps } from '../../collection/querying/tally.ts';
import type { Occurrence } from '../../collection/querying/types.ts';
import type { Exploration } from './exploration.ts';
import type { Lifespan, Listing, OccurrenceData, RecordData, Surroundings } from './types.ts';

export const LISTING_SIZE = 50;
/** More occurrences than this are paged in the index's order, which needs no memory. */
const MOST_SORTED = 200_000;

export function recordData(collection: Collection, record: number): RecordData {
  return {
    record,
    name: collection.catalogue.name(record),
    metadata: collection.metadataOf(record),
  };
}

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
  let passed = 0;
  for (const { records, starts, strand } of result.occurrencesOf(row)) {
    for (let i = Math.max(0, from - passed); i < Math.min(records.length, to - passed); i++) {
      found.push({
        record: records[i],
        start: starts[i],
        end: starts[i] + result.patternLength - 1,
        strand,
      });
    }
    if ((passed += records.length) >= to) break;
    yield;
  }
  return found;
}

/** The letters around an occurrence, in the pattern's direction. */
export function surroundings(
  collection: Collection,
  { occurrence, flank }: { occurrence: Occurrence; flank: number },
): Surroundings {
  const { record, start, end, strand } = occurrence;
  if (record >= collection.info.records || end > 2 * collection.shapeOf(record).length) {
    throw new RangeError('There is no such place in the collection.');
  }
  const { length, circular } = collection.shapeOf(record);
  const bounds = [start - 1 - flank, start - 1, end, end + flank];
  const parts = [0, 1, 2].map((i) => collection.text(record, bounds[i], bounds[i + 1]));
  const turn = (text: string): string =>
    fromCodePoints(Array.from(text, (letter) => complement(letter.charCodeAt(0))).reverse());
  const [before, match, after] = strand === 'minus' ? parts.map(turn).reverse() : parts;
  const place =
    collection.info.type === 'text' ? new LineFinder(collection).find(record, start) : null;
  return {
    before,
    match,
    after,
    description: collection.catalogue.description(record),
    recordLength: length,
    circular,
    place,
  };
}

export function* lifespan(
  { collection, result }: Exploration,
  { row }: { row: number },
): Steps<Lifespan> {
  const [{ firstRecord, lastRecord, current }] = yield* new Tally(collection).count(
    result.occurrencesOf(row),
  );
  const holders = new Set<number>();
  // A version that the filter hides has not lost the wording.
  for (const { records } of current ? [] : result.occurrencesOf(row, 'unfiltered')) {
    for (const record of records) holders.add(record);
    yield;
  }
  const { records, deletions } = collection.versions.endingsOf(holders);
  const dateOf = (metadata: RecordData['metadata']): string =>
    metadata.find(([field]) => field === 'date')?.[1] ?? '';
  const endings = [
    ...records.map((record) => collection.metadataOf(record)),
    ...deletions.map((metadata) => Object.entries(metadata)),
  ];
  endings.sort(
    (one, other) => Number(dateOf(one) > dateOf(other)) - Number(dateOf(one) < dateOf(other)),
  );
  return {
    first: recordData(collection, firstRecord),
    last: recordData(collection, lastRecord),
    current,
    removal: endings.at(-1) ?? null,
  };
}
