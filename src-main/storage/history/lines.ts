import type { LinkedCommit, Repository } from '../../common/commits.ts';
import { compareNaturally } from '../../common/naturalOrder.ts';
import { timeOf } from '../../common/periods.ts';
import type { History, Version } from './history.ts';

/** A record's metadata. Empty where it has no such field. */
export type ValueOf = (field: string, record: number) => string;

/** Commits whose parents are among them, with the versions that each one made. */
export interface Line {
  /** `key` tells commits apart where their ids do not, and is what `parents` then name. */
  commits: (LinkedCommit<number> & { key?: string; made: [path: string, record: number][] })[];
  heads: string[];
  names: Repository<number>['names'];
  /** A document's last version is current. Git says which of its own are. */
  kind: 'repository' | 'document' | 'links';
}

const GIT_KEY = /^git:([^:]+):(.*)$/s;

/** Every version of a history, in the line that it belongs to. */
export function linesOf(history: History, valueOf: ValueOf): Line[] {
  const repositories = history.repositories.map(({ commits, head, names }): Line => ({
    commits: commits.map((commit) => ({ ...commit, made: [] })),
    heads: [head],
    names,
    kind: 'repository',
  }));
  const commits = new Map(
    repositories.flatMap((line) => line.commits.map((commit) => [commit.id, commit])),
  );
  // A version of format 1 stays apart until its path has been read again.
  const read = new Set(
    [...commits.values()].flatMap(({ id, changes }) =>
      changes.map(([path]) => `git:${id}:${path}`),
    ),
  );
  const documents = new Map<string, Version[]>();
  const linked: Version[] = [];
  const documentOf = documentFinder(history, valueOf);
  for (const version of history.versions) {
    const [, commit, path] = GIT_KEY.exec(version.key) ?? [];
    if (!commit) {
      const document = documentOf(version);
      if (!documents.get(document)?.push(version)) documents.set(document, [version]);
    } else if (read.has(version.key)) commits.get(commit)?.made.push([path, version.record]);
    else linked.push(version);
  }
  return [
    ...repositories,
    ...Array.from(documents, ([document, versions]) => documentLine(document, versions, valueOf)),
    ...(linked.length > 0 ? [linkLine(linked, history, valueOf)] : []),
  ];
}

/** Format 1 knows a page only as the source of its current revision, so the others go by title. */
function documentFinder(
  { versions, current }: History,
  valueOf: ValueOf,
): (version: Version) => string {
  const sourceOf = new Map(current.flatMap(([source, keys]) => keys.map((key) => [key, source])));
  const titleOf = ({ key, record }: Version): string =>
    `${key.slice(0, key.lastIndexOf('@'))} ${valueOf('page', record)}`;
  const pages = new Map<string, string>();
  for (const version of versions) {
    const source = version.document === undefined && sourceOf.get(version.key);
    if (source) pages.set(titleOf(version), source);
  }
  // A page that was moved between two dumps is known by the link from its later title.
  const byKey = new Map(versions.map((version) => [version.key, version]));
  for (const version of versions.toReversed()) {
    const page = version.document === undefined && pages.get(titleOf(version));
    const parent = byKey.get(version.parents[0]);
    if (page && parent && !pages.has(titleOf(parent))) pages.set(titleOf(parent), page);
  }
  return (version) => version.document ?? pages.get(titleOf(version)) ?? titleOf(version);
}

function documentLine(document: string, versions: Version[], valueOf: ValueOf): Line {
  const isPage = document.startsWith('wiki:');
  const byId = new Map<string, Line['commits'][number]>();
  const times = new Map<string, number>();
  const idOf = (key: string): string => key.slice(key.lastIndexOf('@') + 1);
  for (const { record, key, parents, date: stamp } of versions) {
    const first = (...fields: string[]): string =>
      fields.map((field) => valueOf(field, record)).find(Boolean) ?? '';
    const id = isPage ? idOf(key) : first('file');
    const date = stamp ?? first('date');
    // In format 1 a table may have replaced the dates, but not the links.
    times.set(
      id,
      Math.max(timeOf(date), ...parents.flatMap((parent) => times.get(idOf(parent)) ?? [])),
    );
    // Format 1 may hold a revision twice.
    if (byId.get(id)?.made.push(['', record])) continue;
    byId.set(id, {
      id,
      date,
      committed: date,
      author: first('contributor', 'author'),
      subject: first('comment', 'subject'),
      parents: [],
      changes: [['', record]],
      made: [['', record]],
    });
  }
  const commits = [...byId.values()].sort(
    (one, other) =>
      (isPage && Number(times.get(one.id)) - Number(times.get(other.id))) ||
      compareNaturally(one.id, other.id),
  );
  for (let i = 1; i < commits.length; i++) commits[i].parents.push(commits[i - 1].id);
  return { commits, heads: [commits[commits.length - 1].id], names: [], kind: 'document' };
}

/** Without commits, each version and each deletion stands for one, and follows what it replaced. */
function linkLine(versions: Version[], { current, deletions }: History, valueOf: ValueOf): Line {
  const known = new Set(versions.map(({ key }) => key));
  const commitOf = (
    key: string,
    parents: string[],
    value: (field: string) => string,
    record: number | null,
  ): Line['commits'][number] => ({
    key,
    id: value('commit'),
    date: value('date'),
    committed: value('date'),
    author: value('author'),
    subject: value('subject'),
    parents: parents.filter((parent) => known.has(parent)),
    changes: [[value('path'), record]],
    made: record === null ? [] : [[value('path'), record]],
  });
  const ends = deletions
    .map(({ parents, metadata }, i) =>
      commitOf(`deletion ${i}`, parents, (field) => metadata[field] ?? '', null),
    )
    .filter(({ parents }) => parents.length > 0);
  return {
    commits: [
      ...versions.map(({ key, parents, record }) =>
        commitOf(
          key,
          parents,
          (field) => (field === 'commit' ? key.split(':')[1] : valueOf(field, record)),
          record,
        ),
      ),
      ...ends,
    ],
    heads: [
      ...ends.map(({ key = '' }) => key),
      ...current.flatMap(([, keys]) => keys.filter((key) => known.has(key))),
    ],
    names: [],
    kind: 'links',
  };
}
