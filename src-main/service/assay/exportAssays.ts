import { resolveAssayOptions, Study } from '../../analysis/assay/study.ts';
import { assayTable } from '../../analysis/assay/tables.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import { UsageError } from '../../common/errors.ts';
import { formatLines } from '../../reports/lines.ts';
import { writeFileAtomic } from '../../storage/writeFileAtomic.ts';
import { writeLinesTo } from '../../storage/writeLines.ts';
import type { AssayExport } from './types.ts';

/** Writes what the command line would. */
export async function exportAssays(
  collection: Collection,
  { assays, options, path, format, rows, groupBy }: AssayExport,
  checkpoint: () => void,
): Promise<string[]> {
  if (format === 'html' || format === 'xlsx')
    throw new UsageError(`Assays cannot be written as ${format}.`);
  const study = new Study(collection, assays, resolveAssayOptions(options), checkpoint);
  const lines = await formatLines(assayTable(study, rows, groupBy), format);
  await writeFileAtomic(path, (temporary) => writeLinesTo(temporary, lines));
  return study.notices();
}
