import type { Commit } from './gitCommits.ts';
import { asInput, gitFields } from './gitProcess.ts';

/** What a commit has at a path. */
export interface Entry {
  /** One character for each byte, since a path need not be UTF-8. */
  rawPath: string;
  kind: 'file' | 'link' | 'submodule' | 'absent';
  object: string;
}

export interface Comparison {
  commit: Commit;
  /** Undefined only for a root. */
  parent: Commit | undefined;
}

/** The two paths differ only in a rename. */
export interface Difference {
  before: Entry;
  after: Entry;
}

const KIND_OF_MODE: Record<string, Entry['kind']> = {
  '000000': 'absent',
  '120000': 'link',
  '160000': 'submodule',
};
/** `--always` names even a commit without differences, so that answers can be counted off. */
const FORM = ['--always', '--root', '-r', '-z', '--raw', '--no-abbrev', '--ignore-submodules=none'];

export const withFirstParent = (commit: Commit): Comparison => ({
  commit,
  parent: commit.parents[0],
});

/** The differences of each comparison that has any, in order, from one `git diff-tree`. */
export async function* compareTrees<Asked extends Comparison>(
  repository: string,
  comparisons: Asked[],
  pathspecs: string[],
  renameOptions = ['--no-renames'],
): AsyncGenerator<[Asked, Difference[]]> {
  if (comparisons.length === 0) return;
  const command = ['diff-tree', '--stdin', ...FORM, ...renameOptions, '--', ...pathspecs];
  const pairs = comparisons.map(({ commit, parent }) =>
    parent ? `${commit.hash} ${parent.hash}` : commit.hash,
  );
  let answered = -1;
  let differences: Difference[] = [];
  // `:OLD_MODE NEW_MODE OLD_OBJECT NEW_OBJECT STATUS`, then the path, or the two of a rename.
  let parts: string[] = [];
  for await (const field of gitFields(repository, command, '\0', asInput(pairs))) {
    const text = field.toString('latin1');
    if (parts.length > 0) {
      parts.push(text);
      const [oldMode, mode, oldObject, object, status, oldPath, path] = parts;
      if (status.startsWith('R') && path === undefined) continue;
      differences.push({
        before: { rawPath: oldPath, kind: KIND_OF_MODE[oldMode] ?? 'file', object: oldObject },
        after: { rawPath: text, kind: KIND_OF_MODE[mode] ?? 'file', object },
      });
      parts = [];
    } else if (text.startsWith(':')) parts = text.slice(1).split(' ');
    else {
      if (differences.length > 0) yield [comparisons[answered], differences];
      differences = [];
      answered++;
    }
  }
  if (differences.length > 0) yield [comparisons[answered], differences];
}
