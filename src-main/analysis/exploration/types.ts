import type { Context, QueryOptions } from '../../collection/querying/types.ts';

/** What the window asks. Every call carries it, so any answer can be made again from scratch. */
export interface Query {
  collection: number;
  pattern: string;
  options: QueryOptions;
}

export type Side = 'left' | 'right';

/** The contexts whose course, read outward from the match, starts with `path` and none of `except`. */
export interface Branch {
  side: Side;
  path: string;
  except: string[];
}

export const HISTORY_SORTS = [
  'introducedDate',
  'introducedBy',
  'introducedSubject',
  'removedDate',
  'removedBy',
  'removedSubject',
  'paths',
] as const;
export type HistorySort = (typeof HISTORY_SORTS)[number];

export const SORTS = [
  'count',
  'left',
  'match',
  'changes',
  'right',
  'records',
  'minus',
  'firstDate',
  'lastDate',
  ...HISTORY_SORTS,
] as const;

/** Which rows the table shows, and in what order. */
export interface Arrangement {
  sort: (typeof SORTS)[number];
  reversed: boolean;
  /** Letters, or the start of a change's name. */
  contains: string;
  branch: Branch | null;
  /** In a history. */
  state?: 'current' | 'gone';
  /** In a history, who introduced or removed the wording. */
  author?: { of: 'introduced' | 'removed'; name: string };
}

export interface ContextRow extends Context {
  /** Its place in the result's own order, which names it in every view. */
  row: number;
}
