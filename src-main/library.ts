import type { AssayRowKinds } from './analysis/assay/rows.ts';
import { resolveAssayOptions, Study } from './analysis/assay/study.ts';
import { assayTable } from './analysis/assay/tables.ts';
import { lineageTable } from './analysis/history/lineage/lineageTable.ts';
import { type AssayOptions, type AssayRows, type TypedAssay, typedAssay } from './common/assays.ts';
import { asObjects, type Table } from './reports/table.ts';
import { Collection as OpenCollection } from './collection/querying/collection.ts';
import { contextTable } from './collection/querying/contextTable.ts';
import { occurrenceTable } from './collection/querying/occurrenceTable.ts';
import { resolveOptions } from './collection/querying/options.ts';
import { absentTable } from './collection/querying/absentTable.ts';
import { createRequest, type Request } from './collection/querying/request.ts';
import type {
  CollectionInfo,
  NamedPattern,
  QueryOptions,
  Strand,
} from './collection/querying/types.ts';

export { loadAssays as readAssays } from './analysis/assay/pairing/loadAssays.ts';
export type * from './analysis/assay/rows.ts';
export type { Assay, Oligo, TypedAssay, Verdict } from './common/assays.ts';
export { AmbitError, UsageError } from './common/errors.ts';
export { annotateCollection as annotate } from './collection/importing/annotateCollection.ts';
export type {
  AnnotateOptions,
  AnnotateSummary,
} from './collection/importing/annotateCollection.ts';
export { buildCollection as build } from './collection/importing/buildCollection.ts';
export type { BuildControl, BuildOptions, BuildSummary } from './collection/importing/types.ts';
export type { JoinRule, JoinSummary } from './common/joins.ts';
export type { CollectionInfo, NamedPattern, QueryOptions };

export type Patterns = string | NamedPattern[];

export interface SearchOptions extends Partial<QueryOptions> {
  /** Called for each notice once the rows have been read. */
  onNotice?: (notice: string) => void;
}

export interface ContextOptions extends SearchOptions {
  groupBy?: string;
  countsOnly?: boolean;
  limit?: number;
  /** How alike, in percent, a context must be to a cluster's head. */
  cluster?: number;
  /** Adds the genes that overlap each flank. */
  features?: boolean;
}

export interface LocateOptions extends SearchOptions {
  /** Metadata fields that each row gets too. */
  fields?: string[];
}

export interface AssayQueryOptions<Kind extends AssayRows = AssayRows>
  extends Partial<AssayOptions>, Pick<SearchOptions, 'onNotice'> {
  /** `summary` by default. */
  rows?: Kind;
  /** A field, or else `month`, `quarter` or `year`. */
  groupBy?: string;
}

export interface OccurrenceRow {
  pattern: string;
  record: string;
  start: number;
  end: number;
  left: string;
  match: string;
  right: string;
  strand?: Strand;
  line?: number;
  column?: number;
  mismatches?: number;
  edits?: number;
  /** From the pattern to the match, as `T11C del21-26 ins30:AC`. */
  changes?: string;
  name?: string;
  sample?: string;
}

export interface ContextRow extends Omit<OccurrenceRow, 'line' | 'column' | 'sample'> {
  count: number;
  records?: number;
  plus?: number;
  minus?: number;
  first_date?: string;
  last_date?: string;
  first_record?: string;
  last_record?: string;
  current?: boolean;
  group?: string;
  samples?: number;
  introduced?: string;
  introduced_date?: string;
  introduced_by?: string;
  introduced_subject?: string;
  removed?: string;
  removed_date?: string;
  removed_by?: string;
  removed_subject?: string;
  paths?: number;
  path?: string;
  /** The row of its cluster's head, from 1. */
  cluster?: number;
  /** Names of genes, nearest first, joined by `;`. */
  left_features?: string;
  right_features?: string;
}

/** One step in the life of a sentence. */
export interface LineageRow {
  pattern: string;
  chain: number;
  step: number;
  follows: number;
  change: 'introduced' | 'reworded' | 'removed' | 'restored';
  date: string;
  author: string;
  subject: string;
  commit: string;
  path: string;
  before: string;
  after: string;
  diff: string;
  current: boolean;
  state: 'current' | 'gone' | 'elsewhere';
  paths: number;
  name?: string;
}

export type AbsentRow = Pick<OccurrenceRow, 'pattern' | 'record' | 'name'>;
export type AbsentSampleRow = Omit<AbsentRow, 'record'> & { sample: string };
/** A row with the columns that `fields` adds. */
export type WithFields<Row> = Row & Record<string, unknown>;

/** Rows have the fields of the command line's output. Queries run on the calling thread. */
export interface Collection {
  readonly info: CollectionInfo;
  query(patterns: Patterns, options?: ContextOptions): ContextRow[];
  /** Made as they are read, since there may be billions. */
  locate(patterns: Patterns, options?: LocateOptions): Iterable<WithFields<OccurrenceRow>>;
  absent(
    patterns: Patterns,
    options: LocateOptions & { per: string },
  ): WithFields<AbsentSampleRow>[];
  absent(patterns: Patterns, options?: LocateOptions): WithFields<AbsentRow>[];
  /** Of a history. Takes whole lines unless `line` is false. */
  lineage(patterns: Patterns, options?: SearchOptions): LineageRow[];
  /** Of DNA. */
  assay<Kind extends AssayRows = 'summary'>(
    assays: TypedAssay | TypedAssay[],
    options?: AssayQueryOptions<Kind>,
  ): AssayRowKinds[Kind][];
  close(): void;
}

export async function open(path: string): Promise<Collection> {
  const collection = await OpenCollection.open(path);
  function* rows<Row>(
    patterns: Patterns,
    options: SearchOptions,
    make: (request: Request) => Table,
  ): Generator<Row> {
    collection.assertIntact();
    const request = createRequest(
      collection,
      typeof patterns === 'string' ? [{ pattern: patterns }] : patterns,
      resolveOptions(options, collection.info.type),
    );
    for (const row of asObjects(make(request))) {
      yield row as Row;
      // The caller may have closed the collection meanwhile.
      collection.assertOpen();
    }
    for (const notice of request.notices.list()) options.onNotice?.(notice);
  }
  return {
    info: collection.info,
    query: (patterns, options = {}) => [
      ...rows<ContextRow>(patterns, options, (request) => contextTable(request, options)),
    ],
    locate: (patterns, options = {}) =>
      rows(patterns, options, (request) => occurrenceTable(request, options)),
    absent: (patterns: Patterns, options: LocateOptions = {}) => [
      ...rows<never>(patterns, options, (request) => absentTable(request, options)),
    ],
    lineage: (patterns, options = {}) => [
      ...rows<LineageRow>(patterns, { ...options, line: options.line ?? true }, lineageTable),
    ],
    assay(assays, options = {}) {
      collection.assertIntact();
      const study = new Study(
        collection,
        [assays].flat().map(typedAssay),
        resolveAssayOptions(options),
      );
      const rows = [...asObjects(assayTable(study, options.rows ?? 'summary', options.groupBy))];
      for (const notice of study.notices()) options.onNotice?.(notice);
      return rows as never[];
    },
    close: () => collection.close(),
  };
}
