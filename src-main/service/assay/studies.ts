import { resolveAssayOptions, Study } from '../../analysis/assay/study.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import type { AssayQuestion } from './types.ts';

/** The one in view, the assay that a trial is compared with, and the one that Undo returns to. */
const MOST_KEPT = 3;

/** The least recently used first. */
let kept: { key: string; study: Study }[] = [];

/** The study that answers a question, with all that earlier calls computed. */
export function studyOf(
  collection: Collection,
  { assays, options }: Omit<AssayQuestion, 'collection'>,
  checkpoint: () => void,
): Study {
  const key = JSON.stringify([assays, options]);
  const entry = kept.find(
    (known) => known.key === key && known.study.collection === collection,
  ) ?? {
    key,
    study: new Study(collection, assays, resolveAssayOptions(options), checkpoint),
  };
  kept = [...kept.filter((other) => other !== entry), entry].slice(-MOST_KEPT);
  return entry.study;
}

export function forgetStudies(collection: Collection | undefined): void {
  kept = kept.filter(({ study }) => study.collection !== collection);
}
