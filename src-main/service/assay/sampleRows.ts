import { sampleList } from '../../analysis/assay/sampleList.ts';
import type { Study } from '../../analysis/assay/study.ts';
import type { SampleFilter } from '../../analysis/assay/types.ts';
import { recordData, sampleData } from '../../analysis/records/recordData.ts';
import { Unit } from '../../collection/querying/presence.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { Listing } from '../explore/types.ts';
import type { SampleRow } from './types.ts';

const LISTING_SIZE = 50;

/** A page of samples, with their metadata. */
export function* sampleRows(
  study: Study,
  { filter, page }: { filter: SampleFilter; page: number },
): Steps<Listing<SampleRow>> {
  const { collection, cohort, options } = study;
  const { total, items } = yield* sampleList(study, filter, page * LISTING_SIZE, LISTING_SIZE);
  const samples = collection.samples(options.per);
  const selected = collection.select(options)?.selected;
  const rows = items.map((outcome) => {
    const record = cohort.ofRecord.indexOf(outcome.sample);
    const data = samples
      ? sampleData(
          collection,
          new Unit(collection, { samples, selected }, samples.ofRecord[record]),
        )
      : recordData(collection, record);
    return { ...data, ...outcome };
  });
  return { total, size: LISTING_SIZE, items: rows };
}
