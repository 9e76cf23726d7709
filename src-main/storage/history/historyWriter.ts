import type { LinkedCommit, Repository } from '../../common/commits.ts';
import { noHistory, type History, type Version } from './history.ts';

/** A source is `git:ROOT:PATHSPECS`, with the pathspecs as JSON. */
const pathspecsOf = (source: string): string => source.replace(/^git:[^:]*:/, '');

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
    for (const repository of repositories) {
      // Parts that are joined come in no order, so the head that reaches the other one stays.
      const further = this.history.repositories.find(
        ({ commits, head }) =>
          commits.some(({ id }) => id === repository.head) &&
          !repository.commits.some(({ id }) => id === head),
      );
      this.addRepository({
        ...renamed(repository, (record) => first + record),
        head: (further ?? repository).head,
      });
    }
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
    // Another ref or a deeper clone may have another root.
    for (const { id } of commits) this.current.delete(`git:${id}:${pathspecsOf(read.source)}`);
    const superseded = new Set(read.superseded);
    for (const [source, keys] of this.current)
      this.current.set(
        source,
        keys.filter((key) => !superseded.has(key)),
      );
    this.current.set(read.source, read.current);
  }

  /** The pathspecs of earlier reads that did not see all commits of this read. */
  leftBehind(read: { source: string; repository: Repository<string> }): string[] {
    const ids = new Set(read.repository.commits.map(({ id }) => id));
    const known = new Set(
      this.history.repositories.flatMap(({ commits }) => commits.map(({ id }) => id)),
    );
    if (pathspecsOf(read.source) === '[]' || [...ids].every((id) => known.has(id))) return [];
    return [...this.current]
      .filter(([source]) => ids.has(source.split(':')[1]))
      .map(([source]) => pathspecsOf(source))
      .filter((pathspecs) => pathspecs !== pathspecsOf(read.source));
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
