import type { AssayRows } from '../../../common/assays.ts';
import { formatLines } from '../../../reports/lines.ts';
import { writeFileAtomic } from '../../../storage/writeFileAtomic.ts';
import { writeLinesTo } from '../../../storage/writeLines.ts';
import type { Study } from '../study.ts';
import { assayTable } from '../tables.ts';
import { assayReport, type ReportOptions } from './assayReport.ts';

export interface AssayExport extends ReportOptions {
  format: 'html' | 'xlsx' | 'csv' | 'tsv' | 'jsonl';
  /** The report and the workbook have every kind. */
  rows?: AssayRows;
  /** Leaves cells that a spreadsheet would run as they are. */
  raw?: boolean;
}

/** Replaces `path` only once the file is whole. Gives a notice for whatever did not fit. */
export async function writeAssays(path: string, study: Study, job: AssayExport): Promise<string[]> {
  const { format, rows = 'summary', groupBy, raw } = job;
  let omissions: string[] = [];
  await writeFileAtomic(path, async (partial) => {
    if (format === 'html') return writeLinesTo(partial, assayReport(study, job));
    if (format !== 'xlsx') {
      const table = assayTable(study, rows, groupBy);
      return writeLinesTo(partial, await formatLines(table, format, raw));
    }
    const { writeAssayWorkbook } = await import('./assayWorkbook.ts');
    omissions = await writeAssayWorkbook(partial, study, job);
  });
  return omissions;
}
