import { Option, type Command } from 'commander';
import { UsageError } from '../common/errors.ts';
import { DEFAULT_FLANK, DEFAULT_LINE_FLANK, LIMITS } from '../common/limits.ts';
import {
  CONTEXT_FORMATS,
  OCCURRENCE_FORMATS,
  type Cell,
  type Format,
  type Table,
} from '../reports/table.ts';
import { withCollection } from '../collection/querying/collection.ts';
import { contextTable, type ContextTableOptions } from '../collection/querying/contextTable.ts';
import { occurrenceTable } from '../collection/querying/occurrenceTable.ts';
import { resolveOptions, toQuestion } from '../collection/querying/options.ts';
import { absentTable } from '../collection/querying/absentTable.ts';
import { loadPatterns } from '../collection/querying/loadPatterns.ts';
import { createRequest, type Request } from '../collection/querying/request.ts';
import type { QueryOptions } from '../collection/querying/types.ts';
import { repeated, wholeNumber } from './arguments.ts';
import { sayNotices } from './messages.ts';
import { chooseFormat, writeTable, type OutputFlags } from './output.ts';
import { queryProgress } from './progress.ts';

interface Flags extends Partial<QueryOptions>, ContextTableOptions, OutputFlags {
  length?: number;
  patterns?: string;
  ambiguous: boolean;
  absent?: boolean;
  fields?: string[];
}

export function addQueryCommands(program: Command): void {
  queryCommand(program, 'query', CONTEXT_FORMATS)
    .description('list the distinct contexts of a pattern')
    .option('--group-by <field>', 'one row for each context and value of a metadata field')
    .option('--counts-only', 'leave out what needs a visit to every occurrence')
    .option('--min-count <n>', 'leave out rarer rows', wholeNumber(0))
    .option('--limit <n>', 'at most this many rows for each pattern', wholeNumber(0))
    .action((path: string, pattern: string | undefined, flags: Flags) =>
      answer(path, pattern, flags, chooseFormat(flags, CONTEXT_FORMATS), (request) =>
        contextTable(request, flags),
      ),
    );

  queryCommand(program, 'locate', OCCURRENCE_FORMATS)
    .description('list every occurrence of a pattern')
    .option('--absent', 'list the records, or with --per the samples, that have none')
    .option('--fields <a,b>', 'add these columns of metadata', repeated)
    .action((path: string, pattern: string | undefined, flags: Flags) => {
      const format = chooseFormat(flags, OCCURRENCE_FORMATS);
      if (flags.absent && format === 'bed')
        throw new UsageError('Absent records have no positions to write as BED.');
      return answer(path, pattern, flags, format, (request) =>
        flags.absent
          ? absentTable(request, flags)
          : occurrenceTable(request, { fields: flags.fields, positionsOnly: format === 'bed' }),
      );
    });
}

function queryCommand(program: Command, name: string, formats: readonly Format[]): Command {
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
    .addOption(
      new Option('--strand <strand>', 'for DNA (default: both)').choices(['both', 'plus', 'minus']),
    )
    .option('--mismatches <k>', 'positions that may differ', wholeNumber(0, LIMITS.mismatches))
    .option('--literal', 'a code matches only itself')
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
    .option('--per <field>', 'count each value of a field as one sample, such as an assembly')
    .option('--no-ambiguous', 'hide contexts that hold N or other codes')
    .addOption(new Option('--format <format>').choices(formats))
    .option('--raw', 'no apostrophe before cells that look like formulas')
    .option('-o, --output <file>', 'its extension picks the format');
}

async function answer(
  path: string,
  pattern: string | undefined,
  flags: Flags,
  format: Format,
  make: (request: Request) => Table,
): Promise<void> {
  if ((pattern === undefined) === (flags.patterns === undefined))
    throw new UsageError('Give either a pattern or --patterns.');
  await withCollection(path, async (collection) => {
    const { length, left = length, right = length, ambiguous } = flags;
    const options = resolveOptions(
      { ...flags, left, right, noAmbiguous: !ambiguous },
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
    let written = 0;
    request.control = queryProgress(request.patterns.length, () => written);
    const table = make(request);
    function* tallied(): Generator<Cell[]> {
      for (const row of table.rows) {
        yield row;
        written++;
      }
    }
    await writeTable(request.control ? { ...table, rows: tallied() } : table, format, flags);
    sayNotices(request.notices.list());
  });
}
