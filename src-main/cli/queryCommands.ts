import { Option, type Command } from 'commander';
import { basename } from 'node:path';
import { UsageError } from '../common/errors.ts';
import { DEFAULT_FLANK, DEFAULT_LINE_FLANK, LIMITS } from '../common/limits.ts';
import {
  CONTEXT_FORMATS,
  LINEAGE_FORMATS,
  OCCURRENCE_FORMATS,
  type Cell,
  type Format,
} from '../reports/table.ts';
import { formatLines } from '../reports/lines.ts';
import { inPieces, type Pieces } from '../storage/writeLines.ts';
import type { Listing, RowCount } from '../collection/querying/batch/listing.ts';
import { writeBatch } from '../collection/querying/batch/writeBatch.ts';
import { withCollection } from '../collection/querying/collection.ts';
import type { ContextTableOptions } from '../collection/querying/contextTable.ts';
import { resolveOptions, toQuestion } from '../collection/querying/options.ts';
import { loadPatterns } from '../collection/querying/loadPatterns.ts';
import { createRequest, type Request } from '../collection/querying/request.ts';
import type { QueryOptions } from '../collection/querying/types.ts';
import { percentage, repeated, wholeNumber } from './arguments.ts';
import { sayNotices } from './messages.ts';
import { chooseFormat, writeOutput, type OutputFlags } from './output.ts';
import { queryProgress } from './progress.ts';

interface Flags<Known = Format>
  extends Partial<QueryOptions>, ContextTableOptions, OutputFlags<Known> {
  length?: number;
  patterns?: string;
  ambiguous?: boolean;
  absent?: boolean;
  fields?: string[];
  threads?: number;
}

export function addQueryCommands(program: Command): void {
  queryCommand(program, 'query', CONTEXT_FORMATS)
    .description('list the distinct contexts of a pattern')
    .option('--group-by <field>', 'one row for each context and value of a metadata field')
    .option('--counts-only', 'leave out what needs a visit to every occurrence')
    .option(
      '--cluster <percent>',
      'add a column that groups contexts which are this alike',
      percentage(0),
    )
    .option('--features', 'add the genes that overlap each flank')
    .option('--min-count <n>', 'leave out rarer rows', wholeNumber(0))
    .option('--limit <n>', 'at most this many rows for each pattern', wholeNumber(0))
    .action((path: string, pattern: string | undefined, flags: Flags) => {
      const format = chooseFormat(flags, CONTEXT_FORMATS);
      const { groupBy, countsOnly, limit, cluster, features, raw } = flags;
      const shape = { groupBy, countsOnly, limit, cluster, features };
      return list(path, pattern, flags, { content: 'contexts', shape, format, raw });
    });

  queryCommand(program, 'locate', OCCURRENCE_FORMATS)
    .description('list every occurrence of a pattern')
    .option('--absent', 'list the records, or with --per the samples, that have none')
    .option('--fields <a,b>', 'add these columns of metadata', repeated)
    .action((path: string, pattern: string | undefined, flags: Flags) => {
      const format = chooseFormat(flags, OCCURRENCE_FORMATS);
      if (flags.absent && format === 'bed')
        throw new UsageError('Absent records have no positions to write as BED.');
      const { absent, fields, raw } = flags;
      const content = absent ? 'absent' : 'occurrences';
      return list(path, pattern, flags, { content, shape: { fields }, format, raw });
    });

  textCommand(program, 'lineage', LINEAGE_FORMATS)
    .description("follow each of a history's sentences that hold a pattern, from change to change")
    .option('--no-line', 'let flanks cross lines, as they do in a query')
    .action(
      (
        path: string,
        pattern: string | undefined,
        flags: Flags<(typeof LINEAGE_FORMATS)[number]>,
      ) => {
        const format = chooseFormat(flags, LINEAGE_FORMATS);
        return answer(path, pattern, { line: true, ...flags }, async (request, written) => {
          const { storyLines, storyPage } = await import('../analysis/history/lineage/story.ts');
          const { lineageTable } = await import('../analysis/history/lineage/lineageTable.ts');
          if (format === 'html') return inPieces(storyPage(request, basename(path)));
          if (format === 'table') return inPieces(storyLines(request));
          const table = lineageTable(request);
          const rows = counting(table.rows, written);
          return inPieces(await formatLines({ ...table, rows }, format, flags.raw));
        });
      },
    );
}

function queryCommand(program: Command, name: string, formats: readonly string[]): Command {
  return textCommand(program, name, formats)
    .addOption(
      new Option('--strand <strand>', 'for DNA (default: both)').choices(['both', 'plus', 'minus']),
    )
    .option('--literal', 'a code matches only itself')
    .option('--per <field>', 'count each value of a field as one sample, such as an assembly')
    .option('--no-ambiguous', 'hide contexts that hold N or other codes')
    .option('--threads <n>', 'for a long list of patterns (default: every core)', wholeNumber(1));
}

/** With the options that have a meaning in text. */
function textCommand(program: Command, name: string, formats: readonly string[]): Command {
  const flank = wholeNumber(0, LIMITS.contextLetters);
  return program
    .command(name)
    .argument('<collection>')
    .argument('[pattern]')
    .option('--patterns <file>', 'a list, FASTA file, table, workbook or primer.bed')
    .option(
      '-l, --length <n>',
      `letters of context on both sides (default: ${DEFAULT_FLANK})`,
      flank,
    )
    .option('--left <n>', 'letters of context before the match', flank)
    .option('--right <n>', 'letters of context after the match', flank)
    .option('--mismatches <k>', 'positions that may differ', wholeNumber(0, LIMITS.mismatches))
    .option(
      '--edits <k>',
      'substitutions, insertions and deletions: up to a fifth of the pattern',
      wholeNumber(0),
    )
    .option(
      '--identity <percent>',
      'edits as a share of the pattern, for genes',
      percentage(LIMITS.leastIdentity),
    )
    .option('--ignore-case', 'fold case in text')
    .option(
      '--line',
      `in text, a flank ends with its line (lengths default to ${DEFAULT_LINE_FLANK})`,
    )
    .option('--word', 'in text, only matches that are whole words')
    .option('--loose', 'in text, ignore how white space, accents and quotes are written')
    .option('--where <condition>', 'FIELD=VALUE, or != < <= > >= ~ !~; repeatable', repeated)
    .option(
      '--at <when>',
      "only a history's versions in force then: now, a tag, a commit or a date",
    )
    .addOption(new Option('--format <format>').choices(formats))
    .option('--raw', 'no apostrophe before cells that look like formulas')
    .option('-o, --output <file>', 'its extension picks the format');
}

function list(
  path: string,
  pattern: string | undefined,
  flags: Flags,
  listing: Listing,
): Promise<void> {
  return answer(path, pattern, flags, (request, written) =>
    writeBatch(request, listing, { threads: flags.threads, written }),
  );
}

function* counting(rows: Iterable<Cell[]>, written: RowCount): Generator<Cell[]> {
  for (const row of rows) {
    yield row;
    written.rows++;
  }
}

async function answer(
  path: string,
  pattern: string | undefined,
  flags: Flags<string>,
  make: (request: Request, written: RowCount) => Pieces | Promise<Pieces>,
): Promise<void> {
  if ((pattern === undefined) === (flags.patterns === undefined))
    throw new UsageError('Give either a pattern or --patterns.');
  await withCollection(path, async (collection) => {
    const { length, left = length, right = length, ambiguous } = flags;
    const options = resolveOptions(
      { ...flags, left, right, noAmbiguous: ambiguous === false },
      collection.info.type,
    );
    // A wrong pattern is refused before the header is written.
    if (pattern !== undefined) toQuestion(collection, pattern, options);
    const { patterns, notices } =
      pattern === undefined
        ? await loadPatterns(flags.patterns ?? '', collection, options)
        : { patterns: [{ pattern }], notices: [] };
    sayNotices(notices);
    const request = createRequest(collection, patterns, options);
    const written = { rows: 0 };
    request.control = queryProgress(request.patterns.length, () => written.rows);
    await writeOutput(await make(request, written), flags.output);
    sayNotices(request.notices.list());
  });
}
