import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratch } from '../../support/scratch.ts';
import { prose, read } from './gitReading.ts';
import { hasGit, Repository } from './repository.ts';

const LARGE = 'padding '.repeat(300);
const skipMissing = true;

describe.skipIf(!hasGit)('a git history with missing contents', () => {
  const withoutLarge = (repository: Repository) =>
    repository.clone(scratch(), '--bare', '--filter=blob:limit=2000');
  let repository: Repository;
  let partial: string;

  beforeAll(() => {
    repository = new Repository(scratch());
    repository.commit('root', { a: 'one', b: 'one', c: LARGE });
    repository.commit('gap', { a: `two ${LARGE}` });
    repository.git('checkout', '-b', 'side');
    repository.commit('side', { b: 'two' });
    repository.commit('side gap', { b: `three ${LARGE}` });
    repository.git('checkout', 'main');
    repository.commit('after', { a: 'three' });
    repository.git('merge', '--no-commit', 'side');
    repository.commit('merge');
    partial = withoutLarge(repository);
  });

  it('is refused by the name of the version, with the way to read on', async () => {
    await expect(read(partial)).rejects.toThrow(/content of c@\w+ is missing.*--skip-missing/);
  });

  it('takes a file as unchanged where its content is missing', async () => {
    const { changes, current, notices, records } = await read(partial, { skipMissing });
    expect(changes).toEqual({
      root: ['a root', 'b root'],
      gap: ['a root'],
      side: ['b side'],
      'side gap': ['b side'],
      after: ['a after'],
      merge: ['b side'],
    });
    expect(current).toEqual(['a after', 'b side']);
    expect(records.find(({ text }) => text === 'three')!.version!.parents).toEqual([
      records[0].version!.key,
    ]);
    expect(notices).toContain('3 versions whose content is missing: c, a, b. A file counts as');
    expect(notices).toContain('the current content of c, b is missing');
  });

  it('has its gaps filled from a full clone, and loses nothing to a later partial one', async () => {
    const known = new Set<string>();
    const append = async (folder: string) => {
      const result = await read(folder, { skipMissing }, { hasVersion: (key) => known.has(key) });
      for (const { version } of result.records) known.add(version!.key);
      return result;
    };
    await append(partial);
    const filled = await append(repository.folder);
    expect(filled.versions).toEqual(['c root', 'a gap', 'b side gap']);
    expect(filled.history).toEqual((await read(repository.folder)).history);
    expect(await append(partial)).toMatchObject({ history: filled.history, notices: '' });
  });

  it('may be a damaged repository', async () => {
    const damaged = new Repository(scratch());
    damaged.commit('root', { a: 'one', b: 'lost' });
    const object = damaged.git('rev-parse', 'HEAD:b').trim();
    rmSync(join(damaged.folder, '.git/objects', object.slice(0, 2), object.slice(2)));
    await expect(read(damaged.folder)).rejects.toThrow(/content of b@.*--skip-missing/);
    expect((await read(damaged.folder, { skipMissing })).versions).toEqual(['a root']);
  });

  it('finds the renames that the remaining contents show', async () => {
    const moved = new Repository(scratch());
    moved.commit('root', { a: prose('a'), b: prose('b'), large: LARGE });
    moved.git('rm', 'large');
    moved.git('mv', 'a', 'a2');
    moved.commit('beside a large file', { a2: prose('a', 'edit') });
    moved.git('mv', 'b', 'b2');
    moved.commit('alone', { b2: prose('b', 'edit') });
    const folder = withoutLarge(moved);
    const paths = ['a2', 'b2'];
    expect((await read(folder, { paths })).notices).toContain('(b2 was b)');
    await expect(read(folder, { paths, follow: true })).rejects.toThrow(/of a2.*--skip-missing/);
    const { versions, notices } = await read(folder, { paths, follow: true, skipMissing });
    expect(versions).toEqual(['b root', 'a2 beside a large file', 'b2 alone']);
    expect(notices).toContain('would tell of a rename of a2');
  });
});
