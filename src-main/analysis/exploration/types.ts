import type { Context, QueryOptions } from '../../collection/querying/types.ts';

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
