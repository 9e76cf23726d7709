import { Fates } from '../../collection/querying/history/fates.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { Fate } from '../../collection/querying/types.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { recordData, type RecordData } from '../records/recordData.ts';

export interface Lifespan extends Fate {
  first: RecordData;
  last: RecordData;
  /** `removed`, under the names of a record's fields. */
  removal: RecordData['metadata'] | null;
}

export function* lifespan(exploration: Exploration, { row }: { row: number }): Steps<Lifespan> {
  const { collection, result } = exploration;
  const counted = yield* exploration.tally().count(result.occurrencesOf(row));
  const fate = yield* new Fates(collection.graph).of(result, row, counted);
  const [id, author, subject] = collection.info.fields.includes('commit')
    ? ['commit', 'author', 'subject']
    : ['revision', 'contributor', 'comment'];
  const { removed } = fate;
  return {
    ...fate,
    first: recordData(collection, counted[0].firstRecord),
    last: recordData(collection, counted[0].lastRecord),
    removal: removed && [
      [id, removed.id],
      [author, removed.author],
      ['date', removed.date],
      [subject, removed.subject],
    ],
  };
}
