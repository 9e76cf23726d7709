import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AmbitError, isFault } from '../../common/errors.ts';
import type { JoinSummary } from '../../common/joins.ts';
import { counted } from '../../common/words.ts';
import type { TextType } from '../../engine/letters.ts';
import { fromCodePoints } from '../../engine/query/spelling.ts';
import { Notices, type Wording } from '../../sources/files/notices.ts';
import { wholeHeader } from '../../sources/headers/identity.ts';
import { readInputs } from '../../sources/readInputs.ts';
import { NoMatch } from '../../sources/tables/noMatch.ts';
import { Catalogue } from '../../storage/catalogue/catalogue.ts';
import { CatalogueWriter } from '../../storage/catalogue/catalogueWriter.ts';
import { previewAnnotation, type AnnotationPreview } from './previewAnnotation.ts';
import { RecordMetadata } from './recordMetadata.ts';
import { throwIfAborted } from './segmentWriter.ts';
import type { BuildOptions, FieldOrigin } from './types.ts';

const ENOUGH = { records: 200, letters: 20_000_000 };
const SHOWN_RECORDS = 5;
const SHOWN_LETTERS = 40;
const FEATURE_FILES: Wording = (n) =>
  `Found features in ${counted(n, 'file')} without their sequences; they go to the records of those names`;

export interface PreviewRecord {
  header: string;
  /** Undefined for a record that the collection has already. */
  letters?: { count: number; start: string };
  /** Whether the table has a row for it. */
  matched: boolean;
}

/** What an import would make of its first records. */
export interface ImportPreview {
  type: TextType;
  formats: string[];
  /** How many records were looked at, and whether there may be more. */
  seen: number;
  partial: boolean;
  records: PreviewRecord[];
  fields: FieldOrigin[];
  dateField: string | null;
  /** Its figures are of the records that were looked at. */
  join: JoinSummary | null;
  /** The table's columns, or why it cannot be joined. */
  columns: string[];
  tableProblem: string | null;
  /** Where the files only annotate the collection's records, which are then the ones shown. */
  annotation?: AnnotationPreview;
  notices: string[];
}

export async function previewImport(
  options: BuildOptions,
  signal: AbortSignal,
): Promise<ImportPreview> {
  const { append, output, inputs = [], encoding } = options;
  const annotation =
    append &&
    inputs.length > 0 &&
    (await previewAnnotation(output, { inputs, encoding }, 'first', signal));
  if (!annotation) return previewRecords(options, signal);
  return { ...(await previewRecords({ ...options, inputs: [] }, signal)), annotation };
}

/** Goes the import's own way with the first records, into a catalogue that is then thrown away. */
async function previewRecords(options: BuildOptions, signal: AbortSignal): Promise<ImportPreview> {
  const folder = await mkdtemp(join(tmpdir(), 'ambit-preview-'));
  let catalogue, metadata;
  try {
    catalogue = new CatalogueWriter(join(folder, 'catalogue'), false);
    const stored = options.append ? copyStored(options.output, catalogue) : undefined;
    metadata = new RecordMetadata(catalogue, options, signal);
    const firstNew = catalogue.records;
    const known = new Set(catalogue.history.finish().versions.map(({ key }) => key));
    const read = options.inputs?.length
      ? await readFirst(options, stored?.type, known, metadata, signal)
      : stored;
    if (!read) throw new AmbitError('There is nothing to preview.');
    const first = read === stored ? 0 : firstNew;
    const partial = read.partial ? 'rows' : undefined;

    let [columns, tableProblem]: [string[], string | null] = [[], null];
    const table = await metadata.joinTable(partial).catch((error: unknown) => {
      if (!isFault(error)) throw error;
      [columns, tableProblem] = [error instanceof NoMatch ? error.columns : [], error.message];
    });
    await metadata.finish(partial);
    const matched = table?.matched.subarray(first);
    const seen = catalogue.records - first;
    return {
      ...read,
      seen,
      records: read.records.map((record, i) => ({ ...record, matched: matched?.[i] === 1 })),
      fields: metadata.fields,
      dateField: catalogue.dateField,
      join:
        table && matched
          ? { ...table.join, matched: matched.reduce((sum, has) => sum + has, 0), records: seen }
          : null,
      columns: table?.columns ?? columns,
      tableProblem,
      notices: [...read.notices, ...metadata.notices],
    };
  } finally {
    await metadata?.close();
    catalogue?.close();
    await rm(folder, { recursive: true, force: true });
  }
}

type Read = Pick<ImportPreview, 'type' | 'formats' | 'partial' | 'notices'> & {
  records: Omit<PreviewRecord, 'matched'>[];
};

function copyStored(path: string, catalogue: CatalogueWriter): Read {
  const stored = new Catalogue(path);
  try {
    catalogue.addAll(stored);
    const records = Array.from({ length: Math.min(SHOWN_RECORDS, stored.records) }, (_, i) => ({
      header: wholeHeader(stored.name(i), stored.description(i)),
    }));
    return { type: stored.type, formats: [], partial: false, notices: [], records };
  } finally {
    stored.close();
  }
}

async function readFirst(
  { inputs = [], type, encoding, versions, metadata: table, output }: BuildOptions,
  expectedType: TextType | undefined,
  known: ReadonlySet<string>,
  metadata: RecordMetadata,
  signal: AbortSignal,
): Promise<Read> {
  const onReport = (path: string, bytes: AsyncIterable<Uint8Array>): Promise<void> =>
    metadata.keepReport(path, bytes);
  const others = new Notices();
  const stream = readInputs(inputs, {
    type,
    encoding,
    versions,
    table,
    expectedType,
    hasVersion: (key) => known.has(key),
    output,
    enough: ENOUGH,
    onReport,
    onAnnotations: ([{ path }]) => others.add(FEATURE_FILES, path),
  });
  const records: Read['records'] = [];
  const sum = { records: 0, letters: 0 };
  try {
    for (;;) {
      throwIfAborted(signal);
      const step = await stream.next();
      if (step.done) {
        const partial = sum.records >= ENOUGH.records || sum.letters >= ENOUGH.letters;
        const { type, formats = [], notices } = step.value;
        return { type, formats, partial, notices: [...notices, ...others.sentences()], records };
      }
      for (const record of step.value) {
        const { name, description, letters } = record;
        metadata.add(record);
        sum.letters += letters.length;
        if (sum.records++ >= SHOWN_RECORDS) continue;
        const start = fromCodePoints([...letters.subarray(0, SHOWN_LETTERS)]);
        records.push({
          header: wholeHeader(name, description),
          letters: { count: letters.length, start },
        });
      }
    }
  } finally {
    await (stream as AsyncGenerator<unknown, unknown>).return(undefined);
  }
}
