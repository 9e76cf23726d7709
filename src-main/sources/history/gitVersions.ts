import type { Change, Commit } from './gitCommits.ts';
import { PersistentArray } from './persistentArray.ts';

/** What a commit left at a path where that differs from every parent, be it nothing. */
export interface PathVersion extends Change {
  commit: Commit;
  /** What the parent commits held at the path. */
  replaced: PathVersion[];
}

/** The version at each path, by the path's number. */
type Snapshot = PersistentArray<PathVersion>;

/**
 * Replays the commits, parents first. A snapshot of each is what finds the version that a merge
 * took from a later parent, without comparing trees with any parent but the first.
 */
export function traceVersions(commits: Commit[]): {
  versions: PathVersion[];
  atTip: PathVersion[];
  /** For each change of a commit, the version that it leaves, which a merge may take from a parent. */
  outcomes: Map<Change, PathVersion | undefined>;
} {
  const pathNumbers = new Map<string, number>();
  const lastChild = new Map<string, Commit>();
  const numberOf = (rawPath: string): number => {
    const number = pathNumbers.get(rawPath) ?? pathNumbers.size;
    pathNumbers.set(rawPath, number);
    return number;
  };
  for (const commit of commits) {
    for (const { rawPath } of commit.changes) numberOf(rawPath);
    for (const parent of commit.parents) lastChild.set(parent, commit);
  }

  const empty: Snapshot = PersistentArray.empty(pathNumbers.size);
  const snapshots = new Map<string, Snapshot>();
  const versions: PathVersion[] = [];
  const outcomes = new Map<Change, PathVersion | undefined>();
  let snapshot = empty;
  for (const commit of commits) {
    const parents = commit.parents.map((hash) => snapshots.get(hash) ?? empty);
    snapshot = parents[0] ?? empty;
    for (const change of commit.changes) {
      const path = numberOf(change.rawPath);
      const before = parents.map((parent) => parent.get(path));
      const kept = before.findIndex((version) => holdsSame(version, change));
      if (kept >= 0) {
        outcomes.set(change, before[kept]);
        snapshot = snapshot.with(path, before[kept]);
        continue;
      }
      const replaced = [...new Set(before)].filter((version) => version !== undefined);
      const version = { ...change, commit, replaced };
      versions.push(version);
      outcomes.set(change, version);
      snapshot = snapshot.with(path, version);
    }
    snapshots.set(commit.hash, snapshot);
    for (const hash of commit.parents) if (lastChild.get(hash) === commit) snapshots.delete(hash);
  }
  return {
    versions,
    outcomes,
    atTip: [...pathNumbers.values()].flatMap((path) => snapshot.get(path) ?? []),
  };
}

function holdsSame(version: PathVersion | undefined, { kind, object }: Change): boolean {
  if (version === undefined) return kind === 'absent';
  return version.kind === kind && version.object === object;
}
