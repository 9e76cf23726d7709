import { dayOf, shortId } from '../../../common/commits.ts';
import { UsageError } from '../../../common/errors.ts';
import { isPeriod, lastSecond } from '../../../common/periods.ts';
import { abridged, counted } from '../../../common/words.ts';
import { LINKS_ONLY, NONE } from '../../../storage/history/graphTables.ts';
import type { Selection } from '../conditions.ts';
import type { CommitGraph } from './commitGraph.ts';

const SHORTEST_HASH = 4;
const WITH_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)? ?(Z|[+-]\d\d:?\d\d)?$/;

/** The versions that were in force at `now`, a tag, a commit or the end of a date. */
export function versionsAt(graph: CommitGraph, given: string): Selection {
  const when = given.trim();
  if (when.toLowerCase() === 'now') return { selected: graph.tables.current, notices: [] };
  const tagged = namesOf(graph).flatMap(([name, commit]) => (name === when ? commit : []));
  // A year is also the start of some hash.
  const end = tagged.length > 0 ? undefined : endOfDate(when);
  const named = end !== undefined || tagged.length > 0 ? tagged : commitsCalled(graph, when);
  const commits = standingCommits(graph, named, end);
  const selected = versionsOf(graph, commits);
  return { selected, notices: [describe(graph, when, commits, selected)] };
}

/** Tags and branches. */
export function namesOf({ tables }: CommitGraph): [name: string, commit: number][] {
  return JSON.parse(new TextDecoder().decode(tables.names)) as [string, number][];
}

/** Undefined for any other text. */
function endOfDate(when: string): number | undefined {
  const [, day, minute, second = ':59', zone = 'Z'] = WITH_TIME.exec(when) ?? [];
  if (!day && (!isPeriod(when) || when.includes('/'))) return undefined;
  const last = day ? `${day}T${minute}${second}${zone}` : lastSecond(when);
  const midnight = new Date(`${dayOf(last)}T00:00:00Z`);
  // JavaScript takes 30 February for a day in March.
  if (Number.isNaN(Date.parse(last)) || !last.startsWith(dayOf(midnight.toISOString())))
    throw new UsageError(`There is no such date as ${when}.`);
  return Date.parse(last);
}

function commitsCalled(graph: CommitGraph, when: string): number[] {
  const ids = Array.from({ length: graph.size }, (_, commit) => graph.describe(commit).id);
  const matching = (test: (id: string) => boolean): number[] =>
    ids.flatMap((id, commit) => (test(id) ? commit : []));
  const exact = matching((id) => id === when);
  const start = when.toLowerCase();
  const found =
    exact.length > 0 || when.length < SHORTEST_HASH
      ? exact
      : matching((id) => shortId(id) !== id && id.startsWith(start));
  if (new Set(found.map((commit) => ids[commit])).size > 1)
    throw new UsageError(`Several commits start with ${when}. Give more of the hash.`);
  if (found.length > 0) return found;
  const rebuild =
    graph.tables.flags[0] & LINKS_ONLY
      ? ' It was built without its tags; index the repository again to add them.'
      : '';
  throw new UsageError(
    `"${abridged(when)}" is no tag or commit of this history, and no date such as 2021, 2021-03 or 2021-03-31.${rebuild}`,
  );
}

/** One for each repository and document. Where a named commit is not its own, its time decides, if it has one. */
function standingCommits(graph: CommitGraph, named: number[], end: number | undefined): number[] {
  const { heads, committed, flags } = graph.tables;
  if (named.length > 0 && heads.length === 1 && !(flags[0] & LINKS_ONLY)) return named;
  const limit = end ?? committed[named[0]];
  if (end !== undefined && committed.every(Number.isNaN))
    throw new UsageError(
      "These versions have no dates. Give --at a version's name, or attach a table with dates.",
    );
  const standing = Array.from(heads, (head) => {
    let commit = head;
    while (commit !== NONE && !Number.isNaN(limit) && !(committed[commit] <= limit))
      commit = graph.firstParent(commit);
    return commit;
  });
  const rootOf = (commit: number): number => {
    while (graph.firstParent(commit) !== NONE) commit = graph.firstParent(commit);
    return commit;
  };
  const ownRoots = new Set(named.map(rootOf));
  const others = standing.filter(
    (commit) => commit !== NONE && (named.length === 0 || !ownRoots.has(rootOf(commit))),
  );
  // Without commits a file can have several heads, of which the latest must be replayed last.
  return [...new Set(others)].sort((one, other) => committed[one] - committed[other]).concat(named);
}

function versionsOf(graph: CommitGraph, commits: number[]): Uint8Array {
  const standing = new Map<number, number>();
  for (const last of commits.toReversed()) {
    for (let commit = last; commit !== NONE; commit = graph.firstParent(commit)) {
      for (const { file, record } of graph.changesOf(commit))
        if (!standing.has(file)) standing.set(file, record);
    }
  }
  const selected = new Uint8Array(graph.tables.current.length);
  for (const record of standing.values()) if (record !== NONE) selected[record] = 1;
  return selected;
}

function describe(
  graph: CommitGraph,
  when: string,
  commits: number[],
  selected: Uint8Array,
): string {
  const documents = selected.reduce((sum, kept) => sum + kept, 0);
  if (documents === 0) return `At ${when}, this history had no text.`;
  const stood = `At ${when}, this history had ${counted(documents, 'document')}`;
  const { heads, committed } = graph.tables;
  if (heads.length > 1) return `${stood}.`;
  const [commit] = commits;
  const day = Number.isNaN(committed[commit])
    ? ''
    : ` of ${dayOf(new Date(committed[commit]).toISOString())}`;
  return `${stood}, as in ${shortId(graph.describe(commit).id)}${day}.`;
}
