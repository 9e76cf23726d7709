import { readGit } from '../../../src-main/sources/history/git.ts';
import type { GitSelection, ReadOptions } from '../../../src-main/sources/records.ts';
import { drain } from './drain.ts';

/** A read, with its versions called `PATH SUBJECT`. */
export async function read(
  repository: string,
  selection: Partial<GitSelection> = {},
  options: ReadOptions = {},
) {
  const { records, notices, history } = await drain(readGit({ repository, ...selection }, options));
  const { commits, head, names } = history!.repository;
  const subjects = new Map(commits.map(({ id, subject }) => [id, subject]));
  const label = (key: string) =>
    key.replace(/^git:(\w+):(.*)/s, (_, id, path) => `${path} ${subjects.get(id)}`);
  return {
    records,
    history: history!,
    notices: notices.join('\n'),
    versions: records.map(({ version }) => label(version!.key)),
    current: history!.current.map(label).sort(),
    head: subjects.get(head),
    names: Object.fromEntries(names.map(([name, id]) => [name, subjects.get(id)])),
    changes: Object.fromEntries(
      commits.map(({ subject, changes }) => [
        subject,
        changes.map(([path, key]) => (key ? label(key) : `no ${path}`)).sort(),
      ]),
    ),
  };
}

/** A text that git tells from that of any other title, and recognises after a few additions. */
export const prose = (title: string, ...additions: string[]): string =>
  [...Array.from({ length: 40 }, (_, line) => `${title} ${line}`), ...additions, ''].join('\n');
