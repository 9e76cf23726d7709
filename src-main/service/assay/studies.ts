import { isDeepStrictEqual } from 'node:util';
import { resolveAssayOptions, Study } from '../../analysis/assay/study.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import type { AssayQuestion } from './types.ts';

/** The one in view, the one that Undo returns to, and the two assays that a trial compares. */
const MOST_KEPT = 4;

/** The least recently used first. */
let kept: { key: string; study: Study }[] = [];

/** The study that answers a question, with all that earlier calls computed. */
export function studyOf(
  collection: Collection,
  { assays, options }: Omit<AssayQuestion, 'collection'>,
  checkpoint: () => void,
): Study {
  const key = JSON.stringify([assays, options]);
  let entry = kept.find((known) => known.key === key && known.study.collection === collection);
  if (!entry) {
    entry = { key, study: new Study(collection, assays, resolveAssayOptions(options), checkpoint) };
    for (const { study } of kept) inherit(entry.study, study);
  }
  kept = [...kept.filter((other) => other !== entry), entry].slice(-MOST_KEPT);
  return entry.study;
}

/** So that trying one oligo does not judge its whole scheme again. */
function inherit(study: Study, earlier: Study): void {
  if (earlier.collection !== study.collection || !isDeepStrictEqual(earlier.options, study.options))
    return;
  const places = new Map(earlier.assays.map((assay, i) => [JSON.stringify(assay), i]));
  study.assays.forEach((assay, i) => {
    study.judged[i] ??= earlier.judged[places.get(JSON.stringify(assay)) ?? -1];
  });
}

export function forgetStudies(collection: Collection | undefined): void {
  kept = kept.filter(({ study }) => study.collection !== collection);
}
