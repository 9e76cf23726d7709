import type { GitSelection } from '../records.ts';
import { isoDate, recoverDates } from './gitDates.ts';
import { asInput, gitFields } from './gitProcess.ts';
import { readable } from './gitWords.ts';

export interface Commit {
  hash: string;
  /** Only the first, when following first parents. */
  parents: Commit[];
  /** Its place among the commits that were read, where parents come first. */
  order: number;
  author: string;
  date: string;
  committed: string;
  subject: string;
}

const COMMIT_FORMAT = '--format=%x00%P%x00%an%x00%at%x00%ct%x00%s%x00';
const FIELDS_OF_COMMIT = 6;

/**
 * Every commit that the tips reach, by hash, parents first. No pathspec goes to rev-list, which
 * would simplify the history by it.
 */
export async function readCommits(
  { repository, firstParent }: GitSelection,
  tips: string[],
  notices: string[],
  encoding?: string,
): Promise<Map<string, Commit>> {
  const order = ['--topo-order', '--reverse', ...(firstParent ? ['--first-parent'] : [])];
  const command = ['rev-list', ...order, '--encoding=UTF-8', COMMIT_FORMAT, '--stdin', '--'];
  const commits = new Map<string, Commit>();
  const fields: string[] = [];
  for await (const field of gitFields(repository, command, '\0', asInput(tips))) {
    if (fields.push(readable(field, encoding)) < FIELDS_OF_COMMIT) continue;
    const [header, parentList, author, seconds, committed, subject] = fields.splice(0);
    const hash = header.replace('commit', '').trim();
    const parents = parentList.split(' ', firstParent ? 1 : undefined);
    commits.set(hash, {
      hash,
      parents: parents.flatMap((parent) => commits.get(parent) ?? []),
      order: commits.size,
      author,
      date: isoDate(seconds),
      committed: isoDate(committed),
      subject,
    });
  }
  await recoverDates(repository, [...commits.values()], notices);
  return commits;
}

/** A commit, its first parent, and so on to a root. */
export function* firstParentLine(start: Commit): Generator<Commit> {
  for (let commit: Commit | undefined = start; commit; commit = commit.parents[0]) yield commit;
}

export const rootOf = (commit: Commit): Commit => [...firstParentLine(commit)].at(-1) ?? commit;
