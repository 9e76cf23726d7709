import type { LinkedCommit, Repository } from '../../common/commits.ts';
import { noHistory, type History, type Version } from './history.ts';

/** Gathers the history of earlier catalogues and of new reads into one. */
export class HistoryWriter {
  private readonly history = noHistory();
  private readonly current = new Map<string, string[]>();
  private readonly deletions = new Map<string, History['deletions'][number]>();

  addVersion(version: Version): void {
    this.history.versions.push(version);
  }

  /** Of a catalogue whose records are numbered on from `first` here. */
  addStored({ versions, current, deletions, repositories }: History, first: number): void {
    for (const version of versions) this.addVersion({ ...version, record: first + version.record });
    for (const [source, keys] of current) this.current.set(source, keys);
    for (const deletion of deletions) this.deletions.set(JSON.stringify(deletion), deletion);
    for (const repository of repositories)
      this.addRepository(renamed(repository, (record) => first + record));
  }

  /** A source's current versions replace its earlier ones, and `superseded` those of any source. */
  addRead(read: {
    source: string;
    current: string[];
    superseded: string[];
    repository: Repository<string>;
  }): void {
    const recordOf = new Map(this.history.versions.map(({ key, record }) => [key, record]));
    const { commits } = this.addRepository(
      renamed(read.repository, (key) => recordOf.get(key) ?? null),
    );
    // A source is `git:ROOT:PATHSPECS`, and another ref or a deeper clone may have another root.
    const pathspecs = read.source.replace(/^git:[^:]*/, '');
    for (const { id } of commits) this.current.delete(`git:${id}${pathspecs}`);
    const superseded = new Set(read.superseded);
    for (const [source, keys] of this.current)
      this.current.set(
        source,
        keys.filter((key) => !superseded.has(key)),
      );
    this.current.set(read.source, read.current);
  }

  finish(): History {
    return { ...this.history, current: [...this.current], deletions: [...this.deletions.values()] };
  }

  /** Reads that share a commit are of one repository. */
  private addRepository(added: Repository<number>): Repository<number> {
    const ids = new Set(added.commits.map(({ id }) => id));
    const { repositories } = this.history;
    const same = repositories.filter(({ commits }) => commits.some(({ id }) => ids.has(id)));
    const whole = [...same, added].reduce(united);
    this.history.repositories = [...repositories.filter((one) => !same.includes(one)), whole];
    return whole;
  }
}

function renamed<From>(
  repository: Repository<From>,
  recordOf: (version: From) => number | null,
): Repository<number> {
  const commits = repository.commits.map((commit): LinkedCommit<number> => ({
    ...commit,
    changes: commit.changes.map(([path, version]) => [
      path,
      version === null ? null : recordOf(version),
    ]),
  }));
  return { ...repository, commits };
}

/** The later read decides, but may have seen fewer paths or, in a shallow clone, fewer parents. */
function united(earlier: Repository<number>, later: Repository<number>): Repository<number> {
  const commits = new Map(earlier.commits.map((commit) => [commit.id, commit]));
  for (const commit of later.commits) {
    const known = commits.get(commit.id) ?? commit;
    commits.set(commit.id, {
      ...commit,
      parents: known.parents.length > commit.parents.length ? known.parents : commit.parents,
      changes: [...new Map([...known.changes, ...commit.changes])],
    });
  }
  const names = [...new Map([...earlier.names, ...later.names])];
  return { commits: [...commits.values()], head: later.head, names };
}
