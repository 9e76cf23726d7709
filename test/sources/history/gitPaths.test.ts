import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratch } from '../../support/scratch.ts';
import { read } from './gitReading.ts';
import { hasGit, Repository } from './repository.ts';

describe.skipIf(!hasGit)('the paths of a git history', () => {
  let repository: Repository;
  let folder: string;

  beforeAll(() => {
    repository = new Repository(scratch());
    ({ folder } = repository);
    const inside = ['a.md', 'b.txt', 'deep/c.md'];
    const paths = ['docs', 'é[1]', 'é1'].flatMap((top) => inside.map((path) => `${top}/${path}`));
    repository.commit('root', Object.fromEntries(['History.md', ...paths].map((p) => [p, p])));
    repository.commit('add', { 'brief/Note.rst': 'brief' });
    repository.git('rm', '-r', 'brief');
    repository.commit('images', Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`${n}.png`, '\0'])));
  });

  it.each([
    [[]],
    [['.']],
    [['..']],
    [['deep', '../History.md']],
    [['*.md', ':!deep']],
    [[':(glob)*.md']],
    [[':^a.md']],
    [[':/History.md', ':(top)docs/a.md', ':(icase)B.TXT']],
  ])('takes %j in a subfolder as git does', async (paths) => {
    for (const inner of ['docs', 'é[1]']) {
      const listing = repository.git('-C', inner, 'ls-files', '-z', '--full-name', '--', ...paths);
      const { records, notices } = await read(join(folder, inner), { paths });
      const lasting = (path: string) => path !== '' && !/png|brief/.test(path);
      expect(records.map(({ metadata }) => metadata.path).filter(lasting)).toEqual(
        listing.split('\0').filter(lasting),
      );
      expect(notices).toContain('where record paths start');
      expect(notices).not.toContain('matches no path');
    }
  });

  it.each([
    ['docs', [], ['docs']],
    ['docs/deep/', [], ['docs/deep']],
    ['docs', ['*.md', ':!deep'], ['docs/*.md', ':!docs/deep']],
    ['History.md', [], ['History.md']],
    ['docs/a.md', [], ['docs/a.md']],
  ])('reads %s with %j as the same source as %j', async (inner, paths, fromTop) => {
    const { history } = await read(join(folder, inner), { paths });
    expect(history).toEqual((await read(folder, { paths: fromTop })).history);
  });

  it('reads a linked work tree by its .git file', async () => {
    const linked = scratch();
    repository.git('worktree', 'add', '--detach', linked);
    expect((await read(join(linked, '.git'))).history).toEqual((await read(folder)).history);
  });

  it('refuses what merely lies inside a repository, and paths within a file', async () => {
    mkdirSync(join(folder, 'plain'));
    writeFileSync(join(folder, 'plain', 'a.md'), 'untracked');
    for (const inner of ['plain', 'plain/a.md']) {
      await expect(read(join(folder, inner))).rejects.toThrow(/is no repository. It lies in/);
    }
    await expect(read(join(folder, 'History.md'), { paths: ['a'] })).rejects.toThrow('is a file');
    const outside = join(scratch(), 'a.bundle');
    writeFileSync(outside, '');
    await expect(read(outside)).rejects.toThrow(/a.bundle is a file.*not a git repository/);
  });

  it('names each pathspec that matches nothing, and what differs only in case', async () => {
    const matching = ['docs', 'docs/*.md', '*.rst', ':!é1', ':!brief', './History.md'];
    const paths = [...matching, 'history.md', 'DOCS/deep', '*note.rst', ':!vendor'];
    const { notices } = await read(folder, { paths });
    expect(notices.replaceAll(`${folder}: `, '').split('\n')).toEqual([
      '"history.md" matches no path in any commit, but History.md differs only in case.',
      '"DOCS/deep" matches no path in any commit, but docs/deep differs only in case.',
      '"*note.rst" matches no path in any commit, but brief/Note.rst differs only in case.',
      '":!vendor" matches no path in any commit.',
    ]);
    await expect(read(folder, { paths: ['history.md'] })).rejects.toThrow('but History.md');
  });

  it('names a few of the skipped files', async () => {
    expect((await read(folder)).notices).toContain('files: 1.png, 2.png, 3.png and 2 more.');
  });
});
