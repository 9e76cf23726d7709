import type { Commit } from './gitCommits.ts';
import { compareTrees, withFirstParent, type Entry } from './gitDiffs.ts';
import { PersistentArray } from './persistentArray.ts';

/** What a commit left at a path where that differs from every parent, be it nothing. */
export interface PathVersion extends Entry {
  commit: Commit;
  /** What each parent held at the path. */
  replaced: (PathVersion | undefined)[];
}

/** Where a commit differs from its first parent. A merge may take `to` from another parent. */
export interface Change {
  commit: Commit;
  rawPath: string;
  from: PathVersion | undefined;
  to: PathVersion | undefined;
}

/** Both lists have parents first. */
export interface Trace {
  versions: PathVersion[];
  changes: Change[];
}

/** The version at each path, by the path's number. */
type Snapshot = PersistentArray<PathVersion>;

export const exists = (version: PathVersion | undefined): version is PathVersion =>
  version !== undefined && version.kind !== 'absent';

/** The history of the paths that the pathspecs match, or of those among them that are `wanted`. */
export async function traceVersions(
  repository: string,
  commits: Commit[],
  pathspecs: string[],
  wanted?: Set<string>,
): Promise<Trace> {
  const entries = new Map<Commit, Entry[]>();
  const comparisons = commits.map(withFirstParent);
  for await (const [{ commit }, differences] of compareTrees(repository, comparisons, pathspecs)) {
    const own = differences.map(({ after }) => after);
    entries.set(commit, wanted ? own.filter(({ rawPath }) => wanted.has(rawPath)) : own);
  }
  return replay(commits, entries);
}

/**
 * A snapshot of each commit is what finds the version that a merge took from a later parent,
 * without comparing trees with any parent but the first.
 */
function replay(commits: Commit[], entries: Map<Commit, Entry[]>): Trace {
  const pathNumbers = new Map<string, number>();
  const lastChild = new Map<Commit, Commit>();
  const numberOf = (rawPath: string): number => {
    const number = pathNumbers.get(rawPath) ?? pathNumbers.size;
    pathNumbers.set(rawPath, number);
    return number;
  };
  for (const commit of commits) {
    for (const { rawPath } of entries.get(commit) ?? []) numberOf(rawPath);
    for (const parent of commit.parents) lastChild.set(parent, commit);
  }

  const empty: Snapshot = PersistentArray.empty(pathNumbers.size);
  const snapshots = new Map<Commit, Snapshot>();
  const trace: Trace = { versions: [], changes: [] };
  for (const commit of commits) {
    const parents = commit.parents.map((parent) => snapshots.get(parent) ?? empty);
    let snapshot = parents[0] ?? empty;
    for (const entry of entries.get(commit) ?? []) {
      const path = numberOf(entry.rawPath);
      const replaced = parents.map((parent) => parent.get(path));
      const kept = replaced.findIndex((version) => holdsSame(version, entry));
      let to = replaced[kept];
      if (kept < 0) trace.versions.push((to = { ...entry, commit, replaced }));
      trace.changes.push({ commit, rawPath: entry.rawPath, from: replaced[0], to });
      snapshot = snapshot.with(path, to);
    }
    if (lastChild.has(commit)) snapshots.set(commit, snapshot);
    for (const parent of commit.parents) {
      if (lastChild.get(parent) === commit) snapshots.delete(parent);
    }
  }
  return trace;
}

function holdsSame(version: PathVersion | undefined, { kind, object }: Entry): boolean {
  if (version === undefined) return kind === 'absent';
  return version.kind === kind && version.object === object;
}
