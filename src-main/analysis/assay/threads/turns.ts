import type { Collection } from '../../../collection/querying/collection.ts';
import { finish } from '../../../collection/querying/tally.ts';
import type { Assay, AssayOptions } from '../../../common/assays.ts';
import type { SharedCollection } from '../../../storage/mappedCollection.ts';
import { Study } from '../study.ts';

export interface Work {
  shared: SharedCollection;
  assays: Assay[];
  options: AssayOptions;
  /** Shared: the first assay that no thread has taken. */
  untaken: Int32Array;
}

export interface Turn {
  assay: number;
  judged: Study['judged'][number];
}

/** Judges one assay after another until all are taken. Only the verdicts are kept. */
export function* takeTurns(
  collection: Collection,
  { assays, options, untaken }: Work,
  checkpoint?: () => void,
): Generator<Turn> {
  for (let assay; (assay = Atomics.add(untaken, 0, 1)) < assays.length;) {
    const study = new Study(collection, [assays[assay]], options, checkpoint);
    finish(study.verdicts(0), checkpoint);
    yield { assay, judged: study.judged[0] };
  }
}
