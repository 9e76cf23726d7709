import { Tally, type Steps } from '../../collection/querying/tally.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { recordData, type RecordData } from '../records/recordData.ts';

export interface Lifespan {
  first: RecordData;
  last: RecordData;
  current: boolean;
  /** The latest change that took the wording out, where it is not current. */
  removal: RecordData['metadata'] | null;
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
