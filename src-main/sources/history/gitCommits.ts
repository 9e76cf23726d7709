import { AmbitError } from '../../common/errors.ts';
import type { GitSelection } from '../records.ts';
import { gitFields } from './gitProcess.ts';
import { decodeText } from './textLetters.ts';

export interface Commit {
  hash: string;
  /** Only the first, when following first parents. */
  parents: string[];
  author: string;
  date: string;
  committed: string;
  subject: string;
  /** From the first parent, within the pathspecs. */
  changes: Change[];
}

export interface Change {
  /** One character for each byte, since a path need not be UTF-8. */
  rawPath: string;
  kind: 'file' | 'link' | 'submodule' | 'absent';
  object: string;
}

const KIND_OF_MODE: Record<string, Change['kind']> = {
  '000000': 'absent',
  '120000': 'link',
  '160000': 'submodule',
};
const COMMIT_FORMAT = '--format=%x00%P%x00%an%x00%at%x00%ct%x00%s%x00';
const FIELDS_OF_COMMIT = 6;

/** Every commit that the ref reaches, parents first, so that the ref's own is the last. */
export async function readCommits(
  selection: GitSelection,
): Promise<{ commits: Map<string, Commit>; shallow: boolean }> {
  const { tip, shallow } = await resolveRef(selection);
  const commits = await listCommits(selection, tip);
  await addChanges(selection, commits);
  return { commits, shallow };
}

/** A name or message in whatever encoding it was committed. */
export function readable(bytes: Buffer): string {
  return decodeText(bytes)?.text ?? bytes.toString('latin1');
}

async function resolveRef({
  repository,
  ref = 'HEAD',
}: GitSelection): Promise<{ tip: string; shallow: boolean }> {
  const questions = ['--show-prefix', '--is-shallow-repository', '--verify', '--quiet'];
  const command = ['rev-parse', ...questions, '--end-of-options', `${ref}^{commit}`];
  const answers: string[] = [];
  try {
    for await (const line of gitFields(repository, command, '\n')) answers.push(line.toString());
  } catch (error) {
    // With any answer at all, the repository is sound and the fault is the ref's.
    if (answers.length === 0) throw error;
  }
  const [prefix, shallow, tip = ''] = answers;
  if (prefix !== '') {
    throw new AmbitError(
      `${repository}: this is a folder inside a git repository. Give the repository's top folder, with ${prefix} as a path.`,
    );
  }
  if (!/^[0-9a-f]+$/.test(tip)) {
    throw new AmbitError(`${repository}: "${ref}" names no commit in this repository.`);
  }
  return { tip, shallow: shallow === 'true' };
}

/** No pathspec goes to rev-list, which would simplify the history by it. */
async function listCommits(
  { repository, firstParent }: GitSelection,
  tip: string,
): Promise<Map<string, Commit>> {
  const order = ['--topo-order', '--reverse', ...(firstParent ? ['--first-parent'] : [])];
  const command = ['rev-list', ...order, '--encoding=UTF-8', COMMIT_FORMAT, tip, '--'];
  const commits = new Map<string, Commit>();
  const fields: string[] = [];
  for await (const field of gitFields(repository, command, '\0')) {
    if (fields.push(readable(field)) < FIELDS_OF_COMMIT) continue;
    const [header, parentList, author, seconds, committed, subject] = fields.splice(0);
    const hash = header.replace('commit', '').trim();
    const parents = parentList === '' ? [] : parentList.split(' ', firstParent ? 1 : undefined);
    commits.set(hash, {
      hash,
      parents,
      author,
      date: isoDate(seconds),
      committed: isoDate(committed),
      subject,
      changes: [],
    });
  }
  return commits;
}

/** Empty where the commit's date is malformed. */
function isoDate(seconds: string): string {
  const date = new Date(Number.parseInt(seconds) * 1000);
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().replace('.000', '');
}

async function addChanges(
  { repository, paths = [] }: GitSelection,
  commits: Map<string, Commit>,
): Promise<void> {
  const pairs = Array.from(commits.values(), ({ hash, parents }) => {
    return `${[hash, ...parents.slice(0, 1)].join(' ')}\n`;
  });
  const form = ['-r', '-z', '--raw', '--no-abbrev', '--no-renames', '--ignore-submodules=none'];
  const command = ['diff-tree', '--stdin', '--root', ...form, '--', ...paths];
  let commit: Commit | undefined;
  // `:OLD_MODE NEW_MODE OLD_OBJECT NEW_OBJECT STATUS`, which the path follows.
  let entry: string | undefined;
  for await (const field of gitFields(repository, command, '\0', pairs.join(''))) {
    const text = field.toString('latin1');
    if (entry !== undefined) {
      const [, mode, , object] = entry.split(' ');
      commit?.changes.push({ rawPath: text, kind: KIND_OF_MODE[mode] ?? 'file', object });
      entry = undefined;
    } else if (text.startsWith(':')) entry = text;
    else commit = commits.get(text);
  }
}
