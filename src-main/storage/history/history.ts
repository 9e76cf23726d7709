import type { Repository } from '../../common/commits.ts';

export interface Version {
  record: number;
  key: string;
  /** In git, the keys of the versions that it replaced. */
  parents: string[];
  /** The page or folder, for a version that is not in git. Format 1 has none. */
  document?: string;
  /** A revision's own, whatever a table says. Format 1 has none. */
  date?: string;
}

/** What the sources said, which a change adds to. Queries read the graph that is made from it. */
export interface History {
  versions: Version[];
  /** For each source, the keys of its current versions. */
  current: [source: string, keys: string[]][];
  /** The deleted files of format 1, which has no commits. */
  deletions: { parents: string[]; metadata: Record<string, string> }[];
  /** Their changes name versions by record. */
  repositories: Repository<number>[];
}

export const noHistory = (): History => ({
  versions: [],
  current: [],
  deletions: [],
  repositories: [],
});
