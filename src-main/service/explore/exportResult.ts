import { lineageTable } from '../../analysis/history/lineage/lineageTable.ts';
import { storyPage } from '../../analysis/history/lineage/story.ts';
import { UsageError } from '../../common/errors.ts';
import { capitalised } from '../../common/words.ts';
import { formatLines } from '../../reports/lines.ts';
import {
  CONTEXT_FORMATS,
  OCCURRENCE_FORMATS,
  type Cell,
  type Format,
} from '../../reports/table.ts';
import { writeFileAtomic } from '../../storage/writeFileAtomic.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import { contextTable } from '../../collection/querying/contextTable.ts';
import { occurrenceTable } from '../../collection/querying/occurrenceTable.ts';
import { resolveOptions } from '../../collection/querying/options.ts';
import { aboutTable } from '../../collection/querying/aboutTable.ts';
import { absentTable } from '../../collection/querying/absentTable.ts';
import { createRequest, type Request } from '../../collection/querying/request.ts';
import type { NamedPattern, QueryOptions } from '../../collection/querying/types.ts';
import { writeLinesTo } from '../../storage/writeLines.ts';

export interface ExportJob {
  /** As the user calls the collection. */
  title: string;
  patterns: NamedPattern[];
  options: QueryOptions;
  content: 'contexts' | 'occurrences' | 'absent' | 'lineage';
  format: Exclude<Format, 'table'> | 'xlsx' | 'html';
  groupBy?: string;
  fields?: string[];
  path: string;
}

const FORMATS: Record<ExportJob['content'], readonly string[]> = {
  contexts: [...CONTEXT_FORMATS, 'xlsx'],
  occurrences: [...OCCURRENCE_FORMATS, 'xlsx'],
  absent: ['csv', 'tsv', 'jsonl', 'xlsx'],
  lineage: ['csv', 'tsv', 'jsonl', 'xlsx', 'html'],
};

/** Writes what the command line would, and gives the notices. */
export async function exportResult(
  collection: Collection,
  job: ExportJob,
  checkpoint: () => void,
): Promise<string[]> {
  const { content, format, patterns } = job;
  if (!FORMATS[content].includes(format))
    throw new UsageError(`${content} cannot be written as ${format}.`);
  const options = resolveOptions(job.options, collection.info.type);
  const request = { ...createRequest(collection, patterns, options), control: { checkpoint } };
  const tables = {
    contexts: () => contextTable(request, { groupBy: job.groupBy }),
    occurrences: () =>
      occurrenceTable(request, { fields: job.fields, positionsOnly: format === 'bed' }),
    absent: () => absentTable(request, job),
    lineage: () => lineageTable(request),
  };
  await writeFileAtomic(job.path, async (path) => {
    if (format === 'html') return writeLinesTo(path, storyPage(request, job.title));
    const table = tables[content]();
    if (format !== 'xlsx') return writeLinesTo(path, await formatLines(table, format));
    const { writeWorkbook } = await import('../../reports/workbook.ts');
    const name = capitalised(content);
    await writeWorkbook(path, [
      { name, ...table },
      { name: 'About', ...aboutTable(collection, job.title, settingsOf(request, job)) },
    ]);
  });
  return request.notices.list();
}

function* settingsOf(
  { options, patterns, notices }: Request,
  { groupBy }: ExportJob,
): Generator<Cell[]> {
  yield* Object.entries({
    ...options,
    where: options.where.join('; '),
    groupBy: groupBy ?? '',
    per: options.per ?? '',
  });
  for (const { pattern, name } of patterns) yield [name ? `pattern ${name}` : 'pattern', pattern];
  for (const notice of notices.list()) yield ['notice', notice];
}
