import type { Context, Occurrence, QueryOptions } from '../../collection/querying/types.ts';

/** What the window asks. Every call carries it, so any answer can be made again from scratch. */
export interface Query {
  collection: number;
  pattern: string;
  options: QueryOptions;
}

export type Side = 'left' | 'right';

/** The contexts whose flank, read outward from the match, starts with `path` and none of `except`. */
export interface Branch {
  side: Side;
  path: string;
  except: string[];
}

export const SORTS = [
  'count',
  'left',
  'match',
  'right',
  'records',
  'minus',
  'firstDate',
  'lastDate',
] as const;

/** Which rows the table shows, and in what order. */
export interface Arrangement {
  sort: (typeof SORTS)[number];
  reversed: boolean;
  contains: string;
  branch: Branch | null;
}

export interface ContextRow extends Context {
  /** Its place in the result's own order, which names it in every view. */
  row: number;
}

export interface Page {
  total: number;
  size: number;
  rows: ContextRow[];
}

export interface Summary {
  pattern: string;
  patternLength: number;
  contexts: number;
  occurrences: number;
  complete: boolean;
  /** Why there may be no contexts although the pattern occurs. */
  emptiedBy: 'filter' | 'hiding' | null;
  notices: string[];
  milliseconds: number;
  top: ContextRow | null;
  page: Page;
}

export interface RowFigures {
  row: number;
  records: number;
  firstDate: string;
  lastDate: string;
  current: boolean;
}

export interface RecordData {
  record: number;
  name: string;
  metadata: [field: string, value: string][];
}

export type OccurrenceData = Occurrence & RecordData;

export interface Listing<Item> {
  total: number;
  size: number;
  items: Item[];
}

export interface Surroundings {
  before: string;
  match: string;
  after: string;
  description: string;
  recordLength: number;
  circular: boolean;
  place: [line: number, column: number] | null;
}

export interface Lifespan {
  first: RecordData;
  last: RecordData;
  current: boolean;
  /** The latest change that took the wording out, where it is not current. */
  removal: RecordData['metadata'] | null;
}

export interface PanelRow {
  exact: number;
  inexact: number;
  absent: number;
  contexts: number;
  complete: boolean;
  problem: string | null;
}

export interface FieldValue {
  value: string;
  records: number;
}
