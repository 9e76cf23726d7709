import { resolveAssayOptions, Study } from '../../analysis/assay/study.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import type { ExportJob } from './types.ts';

/** Writes what the command line would, and gives a notice for whatever did not fit. */
export async function exportAssays(
  collection: Collection,
  job: ExportJob,
  checkpoint: () => void,
): Promise<string[]> {
  const { writeAssays } = await import('../../analysis/assay/report/writeAssays.ts');
  const study = new Study(collection, job.assays, resolveAssayOptions(job.options), checkpoint);
  return writeAssays(job.path, study, job);
}
