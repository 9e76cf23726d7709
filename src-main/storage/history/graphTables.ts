import type { Commit } from '../../common/commits.ts';

/**
 * A history as typed arrays, so that a query parses nothing. Commits are numbered parents first. A
 * wiki's page, or a folder of versions, is a line of commits of its own. The list for commit or
 * record i runs from `…Starts[i]` up to `…Starts[i + 1]`. Each array is stored at its place here.
 */
export const GRAPH_LAYOUT = {
  parentStarts: Int32Array,
  /** The first parent comes first. */
  parents: Int32Array,
  childStarts: Int32Array,
  children: Int32Array,
  /** In milliseconds since 1970; NaN if unknown. */
  authored: Float64Array,
  committed: Float64Array,
  changeStarts: Int32Array,
  /** Against the first parent, in threes: the file, its record now, and its record before. */
  changes: Int32Array,

  /** For each record, the commit that made it and the file that it is a version of. */
  commitOf: Int32Array,
  fileOf: Int32Array,
  /** 1 for each record that is a current version. */
  current: Uint8Array,
  replacedStarts: Int32Array,
  /** The versions that a record replaced. */
  replaced: Int32Array,
  moveStarts: Int32Array,
  /** The commits whose changes bring a record in, and as `~commit` those that take it out. */
  moves: Int32Array,

  /** The last commit of each repository and document. */
  heads: Int32Array,
  /** `[name, commit][]` as JSON in UTF-8. */
  names: Uint8Array,
  /** The one bit `LINKS_ONLY`, or none. */
  flags: Uint8Array,
} as const;

export type GraphTables = {
  [Name in keyof typeof GRAPH_LAYOUT]: (typeof GRAPH_LAYOUT)[Name]['prototype'];
};

/** Each table is read when it is first used. */
export interface Graph {
  tables: GraphTables;
  describe(commit: number): Commit;
}

export const GRAPH_PARTS = Object.keys(GRAPH_LAYOUT) as (keyof GraphTables)[];

/** In place of a record, commit or file. */
export const NONE = -1;
export const CHANGE_WORDS = 3;
/** Some versions from git have no commits stored, only links to the versions that they replaced. */
export const LINKS_ONLY = 1;
