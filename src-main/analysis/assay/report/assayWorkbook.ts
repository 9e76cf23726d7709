import { aboutTable } from '../../../collection/querying/aboutTable.ts';
import { finish } from '../../../collection/querying/tally.ts';
import {
  ASSAY_CAVEAT,
  ASSAY_ROWS,
  type AssayRows,
  ROLES,
  type Verdict,
  VERDICT_MEANINGS,
  VERDICTS,
} from '../../../common/assays.ts';
import { capitalised, counted, grouped } from '../../../common/words.ts';
import type { Cell, Table } from '../../../reports/table.ts';
import {
  WORKBOOK_CELL_LIMIT,
  WORKBOOK_CHARACTER_LIMIT,
  WORKBOOK_ROW_LIMIT,
  type WorkbookSheet,
  writeWorkbook,
} from '../../../reports/workbook.ts';
import { overview } from '../overview.ts';
import type { Study } from '../study.ts';
import { assayTable } from '../tables.ts';
import type { Overview } from '../types.ts';
import type { ReportOptions } from './assayReport.ts';
import { fitSheet } from './fitSheet.ts';

/** Each sheet's part of what a workbook holds. The rest is for About. */
const PARTS: Record<AssayRows, { cells: number; characters: number }> = {
  summary: { cells: 0.07, characters: 0.04 },
  samples: { cells: 0.65, characters: 0.34 },
  oligos: { cells: 0.03, characters: 0.03 },
  variants: { cells: 0.12, characters: 0.08 },
  products: { cells: 0.1, characters: 0.46 },
};
/** Samples that do not fit go by whole verdicts, the least telling first. */
const DISPENSABLE: Verdict[] = ['exact', 'absent', 'mismatched', 'unsequenced'];

/** A sheet for each kind of row, and About. Gives a notice for each sheet that is not whole. */
export async function writeAssayWorkbook(
  path: string,
  study: Study,
  options: ReportOptions,
  mostRows: number = WORKBOOK_ROW_LIMIT,
): Promise<string[]> {
  const all = finish(overview(study), study.checkpoint);
  const omissions: string[] = [];
  const sheets = ASSAY_ROWS.map((kind): WorkbookSheet => {
    const table = assayTable(study, kind, kind === 'summary' ? options.groupBy : undefined);
    const room = {
      rows: Math.min(
        mostRows,
        Math.floor((PARTS[kind].cells * WORKBOOK_CELL_LIMIT) / table.columns.length),
      ),
      characters: PARTS[kind].characters * WORKBOOK_CHARACTER_LIMIT,
    };
    const dropped = kind === 'samples' ? verdictsToDrop(all, room.rows) : [];
    const { rows, total, cutCells } = fitSheet(without(dropped, table), room);
    const lacks = [
      dropped.length > 0 && `the rows whose verdict is ${dropped.join(' or ')}`,
      rows.length < total && `the last rows of the assays that have most`,
      cutCells > 0 && `the end of ${counted(cutCells, 'long cell')}`,
    ].filter(Boolean);
    const name = `${capitalised(kind)}${lacks.length > 0 ? ' (part)' : ''}`;
    const whole = kind === 'samples' ? all.samples * all.assays.length : total;
    if (lacks.length > 0)
      omissions.push(
        `To fit a workbook, the sheet "${name}" leaves out ${lacks.join(', and ')}: it has ${grouped(rows.length)} of ${counted(whole, 'row')}. ` +
          `For all of them, export the ${kind} as CSV (--rows ${kind} --format csv).`,
      );
    return { name, columns: table.columns, rows };
  });
  const about = aboutTable(
    study.collection,
    options.title,
    settingsOf(study, all, options, omissions),
  );
  await writeWorkbook(path, [...sheets, { name: 'About', ...about }]);
  return omissions;
}

function verdictsToDrop({ assays, samples }: Overview, most: number): Verdict[] {
  let rows = assays.length * samples;
  return DISPENSABLE.filter((verdict) => {
    const count = assays.reduce((sum, { counts }) => sum + counts[verdict], 0);
    if (rows <= most || count === 0) return false;
    rows -= count;
    return true;
  });
}

function* without(verdicts: Cell[], { columns, rows }: Table): Generator<Cell[]> {
  const column = columns.indexOf('verdict');
  for (const row of rows) if (!verdicts.includes(row[column])) yield row;
}

function* settingsOf(
  { options }: Study,
  { assays, samples, notices }: Overview,
  { groupBy = '', notices: earlier = [] }: ReportOptions,
  omissions: string[],
): Generator<Cell[]> {
  for (const omission of omissions) yield ['left out', omission];
  const { edits, maxLength, where, per = '' } = options;
  yield* Object.entries({ samples, edits, maxLength, where: where.join('; '), groupBy, per });
  for (const verdict of VERDICTS) yield [`verdict ${verdict}`, VERDICT_MEANINGS[verdict]];
  yield ['shares', 'Of the samples that can be judged: exact, mismatched, at_risk and failed.'];
  yield ['caveat', ASSAY_CAVEAT];
  // One notice may name thousands of oligos.
  for (const notice of new Set([...earlier, ...notices]))
    for (const part of notice.match(/[^]{1,30000}/g) ?? []) yield ['notice', part];
  for (const { assay, headline } of assays) {
    yield [`assay ${assay.name}`, headline];
    for (const role of ROLES)
      for (const { name, sequence } of assay[role])
        yield [name === role ? role : `${role} ${name}`, sequence];
  }
}
