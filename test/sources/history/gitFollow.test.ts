import { describe, expect, it } from 'vitest';
import { Random } from '../../../src-main/sources/simulated/random.ts';
import { scratch } from '../../support/scratch.ts';
import { prose, read } from './gitReading.ts';
import { hasGit, Repository } from './repository.ts';

const follow = true;

describe.skipIf(!hasGit)('following renames', () => {
  it.each([1, 2, 3])('reads the past of each file that came to a path, seed %i', async (seed) => {
    const random = new Random(seed);
    const names = ['a', 'b', 'c', 'd[1]', 'é'];
    const pick = (some: string[]) => some[random.below(some.length)];
    const repository = new Repository(scratch());
    const files = new Map<string, { text: string; past: string[] }>();
    const expected = new Map(names.map((name) => [name, new Set<string>()]));
    for (let step = 0; step < 20; step++) {
      const from = pick([...files.keys()]);
      const to = pick(names);
      let file = files.get(to);
      if (file) file.text += `edit ${step}\n`;
      else if ((files.size < 3 && random.below(5) < 2) || !from)
        file = { text: prose(`file ${step}`), past: [] };
      else {
        file = files.get(from)!;
        files.delete(from);
        repository.git('rm', `:(literal)${from}`);
        if (random.below(2) === 0) file.text += `move ${step}\n`;
      }
      files.set(to, file);
      repository.commit(`${step}`, { [to]: file.text });
      file.past.push(`${to} ${step}`);
      for (const version of file.past) expected.get(to)!.add(version);
    }
    for (const [name, past] of expected) {
      if (past.size === 0) continue;
      const { records, current } = await read(repository.folder, {
        paths: [`:(literal)${name}`],
        follow,
      });
      const versions = records.map(({ metadata }) => `${metadata.path} ${metadata.subject}`);
      expect(versions.sort()).toEqual([...past].sort());
      expect(current).toHaveLength(Number(files.has(name)));
    }
  });

  it('agrees with git log --follow, and without it tells of the rename', async () => {
    const repository = new Repository(scratch());
    const { folder } = repository;
    repository.commit('root', { NEWS: prose('news'), other: prose('other') });
    repository.git('rm', 'NEWS');
    repository.commit('lost');
    repository.commit('restored', { NEWS: prose('news', 'one') });
    repository.git('mv', 'NEWS', 'CHANGES');
    repository.commit('first');
    repository.git('mv', 'CHANGES', 'CHANGES.rst');
    repository.commit('second', { 'CHANGES.rst': prose('news', 'two') });
    repository.commit('reused', { NEWS: prose('unrelated') });

    const paths = ['*.rst'];
    const followed = await read(folder, { paths, follow });
    const log = repository.git('log', '--follow', '--diff-filter=d', '--format=%H', 'CHANGES.rst');
    expect(followed.records.map(({ metadata }) => metadata.commit).reverse()).toEqual(
      log.trim().split('\n'),
    );
    expect(followed.current).toEqual(['CHANGES.rst second']);
    expect(followed.changes).toMatchObject({
      lost: ['no NEWS'],
      first: ['CHANGES first', 'no NEWS'],
      reused: [],
    });
    expect(followed.notices).toContain('earlier names too: CHANGES, NEWS.');

    const plain = await read(folder, { paths });
    expect(plain.notices).toMatch(/CHANGES.rst was CHANGES\); --follow/);
    expect(plain.history.source).toBe(followed.history.source);
    for (const whole of [[], ['CHANGES*', 'NEWS'], ['*.rst', ':!CHANGES'], [':!NEWS']]) {
      expect((await read(folder, { paths: whole })).notices).toBe('');
    }
    const excluded = await read(folder, { paths: ['*.rst', ':!NEWS'], follow });
    expect(excluded.versions).toEqual(['CHANGES first', 'CHANGES.rst second']);
  });

  it('reads the branches that went on under the old name', async () => {
    const repository = new Repository(scratch());
    const { folder } = repository;
    const start = repository.commit('start');
    const root = repository.commit('root', { old: prose('text') });
    repository.git('checkout', '-b', 'stranger', start);
    repository.commit('stranger', { old: prose('unrelated') });
    repository.git('checkout', '-b', 'release', root);
    repository.commit('release', { old: prose('text', 'release') });
    repository.git('checkout', '-b', 'side', root);
    repository.git('mv', 'old', 'new');
    repository.commit('rename');
    repository.git('checkout', 'main');
    repository.commit('edit', { old: prose('text', 'edit') });
    repository.git('merge', '--no-commit', 'side');
    repository.commit('merge');

    const selection = { paths: ['new'], follow };
    const merged = ['new merge', 'new rename', 'old edit', 'old root'];
    const main = await read(folder, selection);
    expect(main.versions.sort()).toEqual(merged);
    expect(main.current).toEqual(['new merge']);
    const release = await read(folder, { ...selection, ref: 'release', all: true });
    expect(release.versions.sort()).toEqual([...merged, 'old release'].sort());
    expect(release.current).toEqual(['old release']);
    const line = await read(folder, { ...selection, firstParent: true });
    expect(line.versions).toEqual(['old root', 'old edit', 'new merge']);
  });

  it('finds a rename that a merge made of what its second parent had', async () => {
    const repository = new Repository(scratch());
    repository.commit('root');
    repository.git('checkout', '-b', 'side');
    repository.commit('side', { old: prose('text') });
    repository.git('checkout', 'main');
    repository.git('merge', '--no-commit', '--no-ff', 'side');
    repository.git('mv', 'old', 'new');
    repository.commit('merge');
    const { versions, current } = await read(repository.folder, { paths: ['new'], follow });
    expect([versions, current]).toEqual([['old side', 'new merge'], ['new merge']]);
  });

  it('follows more files of a folder than a command line holds, but no empty one', async () => {
    const repository = new Repository(scratch());
    const names = Array.from({ length: 450 }, (_, index) => `lib/${'long'.repeat(15)}${index}`);
    const files = Object.fromEntries(names.map((name) => [name, name]));
    repository.commit('root', { ...files, 'lib/empty': '', other: 'other' });
    repository.git('mv', 'lib', 'src');
    repository.commit('move');
    const { versions, current } = await read(repository.folder, { paths: ['src'], follow });
    expect(versions.filter((one) => one.endsWith(' root')).sort()).toEqual(
      names.map((name) => `${name} root`).sort(),
    );
    expect(current).toHaveLength(names.length + 1);
  });
});
