import { Fates } from '../../collection/querying/history/fates.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { Fate, Figures } from '../../collection/querying/types.ts';
import type { Exploration } from '../exploration/exploration.ts';

/** A row of a history. */
export interface Wording
  extends Fate, Pick<Figures, 'records' | 'samples' | 'firstDate' | 'lastDate'> {
  paths: number;
  /** That of the first record. */
  path: string;
}

/** For the rows of one result, one at a time. */
export function wordingReader(exploration: Exploration): (row: number) => Steps<Wording> {
  const { collection, result } = exploration;
  const { graph } = collection;
  const [tally, fates] = [exploration.tally(), new Fates(graph)];
  return function* (row) {
    const counted = yield* tally.count(result.occurrencesOf(row));
    const [{ records, samples, firstDate, lastDate, holders, firstRecord }] = counted;
    const fate = yield* fates.of(result, row, counted);
    return {
      ...fate,
      records,
      samples,
      firstDate,
      lastDate,
      paths: graph.countFiles(holders),
      path: graph.pathOf(firstRecord),
    };
  };
}

/** Of every row. */
export function wordings(exploration: Exploration): Steps<Wording[]> {
  return exploration.remember('wordings', null, function* () {
    const read = wordingReader(exploration);
    const all: Wording[] = [];
    for (let row = 0; row < exploration.result.size; row++) all.push(yield* read(row));
    return all;
  });
}
