import { beforeAll, describe, expect, it } from 'vitest';
import { scratch } from '../../support/scratch.ts';
import { read } from './gitReading.ts';
import { hasGit, Repository, texts } from './repository.ts';

describe.skipIf(!hasGit)('the refs of a git history', () => {
  let repository: Repository;
  let folder: string;

  beforeAll(() => {
    repository = new Repository(scratch());
    ({ folder } = repository);
    const root = repository.commit('root', { a: 'root' });
    const aside = (subject: string, ref: string): void => {
      repository.git('checkout', '--detach', root);
      repository.git('update-ref', ref, repository.commit(subject, { [subject]: subject }));
    };
    aside('side', 'refs/heads/side');
    aside('remote', 'refs/remotes/origin/far');
    aside('tagged', 'refs/tags/twin');
    aside('branched', 'refs/heads/twin');
    for (const kind of ['pull/1/head', 'notes/commits', 'stash']) aside('other', `refs/${kind}`);
    repository.git('checkout', '--orphan', 'pages');
    repository.commit('orphan');
    repository.git('checkout', 'main');
    repository.commit('fix a..b', { a: 'main' });
    repository.git('merge', '--no-commit', 'side');
    repository.commit('merge');
    repository.git('tag', '-am', 'inner', 'v1', root);
    repository.git('tag', '-am', 'outer', 'nested', 'v1');
    repository.git('tag', 'key', 'HEAD:a');
  });

  it.each([false, true])('reads what git reaches, first parents only: %s', async (firstParent) => {
    const all = await read(folder, { all: true, firstParent });
    expect(texts(all.records)).toEqual(
      repository.versions(['--branches', '--remotes', '--tags'], firstParent),
    );
    expect(all.notices).toContain('refs that lead to no commit: key.');
    const ref = ['origin/far', 'main'];
    const two = await read(folder, { ref, firstParent });
    expect(texts(two.records)).toEqual(repository.versions(ref, firstParent));
  });

  it('takes the state from the first ref alone, even if another descends from it', async () => {
    for (const first of ['v1', 'main', 'pages']) {
      const alone = await read(folder, { ref: first });
      const among = await read(folder, { ref: [first, 'side'], all: true });
      expect([among.head, among.current, among.history.source]).toEqual([
        alone.head,
        alone.current,
        alone.history.source,
      ]);
      expect(among.history.superseded).toHaveLength(among.records.length - among.current.length);
    }
    const root = repository.git('rev-parse', 'v1^{}').trim();
    const { history } = await read(folder, { all: true, paths: ['side', 'a'] });
    expect(history.source).toBe(`git:${root}:["a","side"]`);
  });

  it('names the tags and branches whose commits were read', async () => {
    const reached = { v1: 'root', nested: 'root', main: 'merge', side: 'side' };
    expect((await read(folder)).names).toEqual(reached);
    expect((await read(folder, { all: true })).names).toEqual({
      ...reached,
      twin: 'tagged',
      'heads/twin': 'branched',
      'origin/far': 'remote',
      pages: 'orphan',
    });
  });

  it('takes the tag where a branch has the same name, and says so', async () => {
    const { head, notices } = await read(folder, { ref: 'twin' });
    expect(head).toBe('tagged');
    expect(notices).toContain('taken as refs/tags/twin; refs/heads/twin is another');
    expect((await read(folder, { ref: 'heads/twin' })).head).toBe('branched');
  });

  it.each([
    'v1..main',
    'v1...main',
    'v1..',
    '..main',
    '^v1',
    'main^!',
    'main^@',
    'main^-',
    'main^-2',
    'v1^{}..main^{}',
  ])('refuses the range %s', async (ref) => {
    await expect(read(folder, { ref: ['main', ref] })).rejects.toThrow(`"${ref}" is a range`);
  });

  it.each(['HEAD~2', 'main^', 'main^2', ':/a..b', 'main^{/a..b}', 'nested', '@'])(
    'reads from %s',
    async (ref) => {
      const subject = repository.git('log', '-1', '--format=%s', ref).trim();
      expect((await read(folder, { ref })).head).toBe(subject);
    },
  );

  it.each(['key', 'HEAD:a', 'nowhere', '', 'main\nside'])('refuses %j', async (ref) => {
    await expect(read(folder, { ref, all: true })).rejects.toThrow('names no commit');
  });

  it('finds another head for --all where HEAD dangles', async () => {
    const bare = repository.clone(scratch(), '--bare');
    repository.git('-C', bare, 'symbolic-ref', 'HEAD', 'refs/heads/gone');
    await expect(read(bare)).rejects.toThrow('Give --ref, such as main');
    const { head, notices } = await read(bare, { all: true });
    expect(head).toBe('merge');
    expect(notices).toContain('main says what is current');
  });
});
