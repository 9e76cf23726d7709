import { basename, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import type { AssayList } from '../analysis/assay/pairing/loadAssays.ts';
import { withCollection } from '../collection/querying/collection.ts';
import {
  ASSAY_ROWS,
  ASSAY_RULES,
  type AssayOptions,
  type AssayRows,
  typedAssay,
} from '../common/assays.ts';
import { UsageError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { formatLines } from '../reports/lines.ts';
import { inPieces } from '../storage/writeLines.ts';
import { repeated, wholeNumber } from './arguments.ts';
import { sayNotices } from './messages.ts';
import { chooseFormat, writeOutput, type OutputFlags } from './output.ts';
import { queryProgress } from './progress.ts';

const FORMATS = ['table', 'csv', 'tsv', 'jsonl', 'html', 'xlsx'] as const;

interface Flags extends Partial<AssayOptions>, OutputFlags<(typeof FORMATS)[number]> {
  forward?: string[];
  reverse?: string[];
  probe?: string[];
  name?: string;
  assays?: string;
  groupBy?: string;
  rows: AssayRows;
  threads?: number;
}

export function addAssayCommand(program: Command): void {
  program
    .command('assay')
    .description(
      'judge PCR assays in every sample: exact, mismatched, at risk, failed or unsequenced',
    )
    .argument('<collection>')
    .option('--forward <seq>', 'the forward primer, 5′ to 3′; repeat it for alternatives', repeated)
    .option('--reverse <seq>', 'the reverse primer, 5′ to 3′ as it is ordered', repeated)
    .option('--probe <seq>', 'a probe, on either strand', repeated)
    .option('--name <name>', 'what to call that assay (default: assay)')
    .option('--assays <file>', 'a table, list, FASTA file, workbook or primer.bed of oligos')
    .option(
      '--edits <k>',
      `in each site, up to a fifth of its oligo (default: ${ASSAY_RULES.edits})`,
      wholeNumber(0),
    )
    .option(
      '--max-length <n>',
      `the longest product (default: ${ASSAY_RULES.maxLength})`,
      wholeNumber(1, LIMITS.contextLetters),
    )
    .option('--where <condition>', 'FIELD=VALUE, or != < <= > >= ~ !~; repeatable', repeated)
    .option('--per <field>', 'count each value of a field as one sample, such as an assembly')
    .option('--group-by <field>', 'rows for each value of a field, or each month, quarter or year')
    .option(
      '--threads <n>',
      'for the verdicts of many assays (default: every core)',
      wholeNumber(1),
    )
    .addOption(new Option('--rows <kind>').choices(ASSAY_ROWS).default('summary'))
    .addOption(new Option('--format <format>').choices(FORMATS))
    .option('--raw', 'no apostrophe before cells that look like formulas')
    .option('-o, --output <file>', 'its extension picks the format; .html is a report to print')
    .action(assay);
}

async function assay(path: string, flags: Flags): Promise<void> {
  const format = chooseFormat(flags, FORMATS);
  const file = flags.output === '-' ? undefined : flags.output;
  if (format === 'xlsx' && file === undefined)
    throw new UsageError(
      'A workbook is written to a file. Name one with -o, as in -o assays.xlsx.',
    );
  if (!flags.format && /\.pdf$/i.test(file ?? ''))
    throw new UsageError(
      'For a PDF, write the report with -o report.html and print that from a browser.',
    );
  const { assays, notices } = await assaysOf(flags);
  sayNotices(notices);
  const { resolveAssayOptions, Study } = await import('../analysis/assay/study.ts');
  const { assayTable, axisOf } = await import('../analysis/assay/tables.ts');
  await withCollection(path, async (collection) => {
    const control = queryProgress(1, () => 0);
    const study = new Study(collection, assays, resolveAssayOptions(flags), control?.checkpoint);
    if (flags.groupBy !== undefined) axisOf(study, flags.groupBy);
    // The other outputs need every assay's evidence, which stays on the thread that found it.
    if (format === 'html' || (format !== 'xlsx' && flags.rows === 'summary')) {
      const { judgeOnThreads } = await import('../analysis/assay/threads/judgeOnThreads.ts');
      await judgeOnThreads(study, flags.threads);
    }
    const title = basename(resolve(path)).replace(/(?<=.)\.ambit$/, '');
    const report = { title, groupBy: flags.groupBy, notices };
    if (format === 'xlsx') {
      const { writeAssays } = await import('../analysis/assay/report/writeAssays.ts');
      sayNotices(await writeAssays(file ?? '', study, { ...report, format }));
    } else if (format === 'html') {
      const { assayReport } = await import('../analysis/assay/report/assayReport.ts');
      await writeOutput(inPieces(assayReport(study, report)), file);
    } else {
      const table = assayTable(study, flags.rows, flags.groupBy);
      await writeOutput(inPieces(await formatLines(table, format, flags.raw)), file);
    }
    sayNotices(study.notices());
  });
}

async function assaysOf({
  forward,
  reverse,
  probe,
  name,
  assays: file,
}: Flags): Promise<AssayList> {
  if (file === undefined && forward && reverse)
    return { assays: [typedAssay({ name, forward, reverse, probe })], notices: [] };
  if (file === undefined || (forward ?? reverse ?? probe ?? name) !== undefined)
    throw new UsageError(
      'Give either --forward and --reverse, with or without --probe, or --assays.',
    );
  const { loadAssays } = await import('../analysis/assay/pairing/loadAssays.ts');
  return loadAssays(file);
}
