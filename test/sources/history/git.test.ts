import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { readGit } from '../../../src-main/sources/history/git.ts';
import type { GitSelection, ReadOptions } from '../../../src-main/sources/records.ts';
import { isWindows } from '../../support/tools.ts';
import { drain } from './drain.ts';
import { hasGit, Repository, texts } from './repository.ts';

const EXPRESS = resolve('../shared/data/histories/express-changelog.bundle');
const ODD_PATH = isWindows ? 'docs/naïve ‘文書’ #1.txt' : 'docs/naïve "文書"\n:1.txt';

describe.skipIf(!hasGit)('readGit', () => {
  let scratch: string;
  let repository: Repository;
  const read = (selection: Partial<GitSelection> = {}, options: ReadOptions = {}) =>
    drain(readGit({ repository: repository.folder, ...selection }, options));

  const clone = (name: string, ...how: string[]) => repository.clone(join(scratch, name), ...how);

  beforeAll(() => {
    scratch = fs.mkdtempSync(join(tmpdir(), 'ambit-git-'));
    repository = new Repository(scratch);
    const { folder } = repository;
    repository.addLink('link', 'a.txt');
    const many = Array.from({ length: 18 }, (_, index) => [`many/${index}`, `${index}`]);
    const root = repository.commit('root', {
      'a.txt': 'one\r\n',
      'old.txt': 'to be renamed',
      'turns.txt': 'text at first',
      'image.bin': new Uint8Array(20_000),
      empty: '',
      [ODD_PATH]: 'Grüße 😀\n'.repeat(9000),
      ...Object.fromEntries(many),
    });
    repository.git('checkout', '-b', 'side');
    repository.git('mv', 'old.txt', 'new.txt');
    repository.commit('side', { 'a.txt': 'side', 'docs/b.txt': 'from the side' });
    repository.git('checkout', '-b', 'discarded', root);
    repository.commit('discarded', { 'a.txt': 'never merged in' });
    repository.git('checkout', 'main');
    repository.commit('main', { 'a.txt': 'main', 'turns.txt': 'now\0binary' });
    repository.git('merge', '--no-commit', '-Xours', 'side');
    repository.commit('merge', { 'a.txt': 'both' });
    repository.git('merge', '--no-commit', '-s', 'ours', 'discarded');
    repository.commit('ours');
    repository.git('update-index', '--chmod=+x', 'a.txt');
    fs.mkdirSync(join(folder, 'module'));
    repository.git('update-index', '--add', '--cacheinfo', `160000,${root},module`);
    repository.git('rm', '-r', 'many');
    repository.commit('tidy', { 'docs/b.txt': 'edited', 'turns.txt': 'text again' });
  });
  afterAll(() => fs.rmSync(scratch, { recursive: true }));
  afterEach(() => vi.unstubAllEnvs());

  it.each([
    ['HEAD', false],
    ['HEAD', true],
    ['side', false],
  ])('agrees with git show at %s, first parents only: %s', async (ref, firstParent) => {
    const { records } = await read({ ref, firstParent });
    const expected = repository.versions(ref, firstParent);
    expect(texts(records)).toEqual(expected);
    expect(records).toHaveLength(Object.keys(expected).length);
  });

  it('describes each version and counts what it skips', async () => {
    const { records, notices } = await read();
    const { metadata, name } = records.find((record) => record.metadata.path === ODD_PATH)!;
    expect(metadata).toEqual({
      path: ODD_PATH,
      commit: name.slice(-40),
      author: 'Simulated Zoë',
      date: '2014-07-03T12:00:00Z',
      subject: 'root',
    });
    expect(notices.map((notice) => notice.slice(repository.folder.length + 2))).toEqual([
      'skipped 2 versions of binary files: image.bin, turns.txt.',
      'skipped 1 version of symbolic links: link.',
      'skipped 1 version of submodules: module.',
    ]);
  });

  it('links versions, deletions and current files through merges', async () => {
    const { records, history } = await read({ paths: ['*.txt', `:!docs/na*`] });
    const labels = new Map<string, string>();
    const label = (keys: string[]) => keys.map((key) => labels.get(key));
    const parents: Record<string, unknown> = {};
    // Labelling as they come also shows that parents come first.
    for (const { version, metadata } of records) {
      labels.set(version!.key, `${metadata.path} ${metadata.subject}`);
      parents[labels.get(version!.key)!] = label(version!.parents);
    }
    expect(parents).toMatchObject({
      'a.txt root': [],
      'a.txt discarded': ['a.txt root'],
      'a.txt merge': ['a.txt main', 'a.txt side'],
      'docs/b.txt tidy': ['docs/b.txt side'],
      'turns.txt tidy': [],
    });
    const { current, repository: graph } = history!;
    expect(label(current).sort()).toEqual([
      'a.txt merge',
      'docs/b.txt tidy',
      'new.txt side',
      'turns.txt tidy',
    ]);
    const deletions = graph.commits.flatMap(({ subject, changes }) =>
      changes.flatMap(([path, key]) => (key === null ? `${subject} ${path}` : [])),
    );
    expect(deletions.sort()).toEqual(['main turns.txt', 'merge old.txt', 'side old.txt']);
  });

  it('appends from a bare clone only what is new, with the same links and state', async () => {
    const whole = await read();
    const early = await read({ ref: 'side' });
    const known = new Set(early.records.map(({ version }) => version!.key));
    const bare = clone('bare.git', '--bare');
    const rest = await read({ repository: bare }, { hasVersion: (key) => known.has(key) });
    expect(rest.records).toEqual(whole.records.filter(({ version }) => !known.has(version!.key)));
    expect(rest.history).toEqual(whole.history);
    expect(early.history!.source).toBe(whole.history!.source);
    const some = await read({ paths: ['docs'] });
    expect(some.history!.source).not.toBe(whole.history!.source);
  });

  it('says that a shallow clone is shallow', async () => {
    const { notices } = await read({ repository: clone('shallow', '--depth=1') });
    expect(notices.join()).toContain('shallow clone');
  });

  it('reads files and paths in older encodings', async () => {
    const old = new Repository(scratch);
    const latin1 = (text: string) => Buffer.from(text, 'latin1');
    if (process.platform === 'linux') fs.writeFileSync(latin1(`${old.folder}/é`), 'path');
    old.commit('old', { narrow: latin1('café'), wide: Buffer.from('\ufeffcafé', 'utf16le') });
    const { records, notices } = await read({ repository: old.folder });
    expect(records.map(({ metadata, text }) => `${metadata.path} ${text}`)).toEqual([
      'narrow café',
      'wide café',
      ...(process.platform === 'linux' ? ['é path'] : []),
    ]);
    expect(notices.join()).toContain('narrow as Windows-1252');
  });

  describe('with programs configured', () => {
    const ran = () => fs.existsSync(join(scratch, 'ran'));
    function configure(folder: string, settings: string[]): string {
      // Git brings its own shell to Windows, which takes forward slashes.
      const home = scratch.replaceAll('\\', '/');
      const program = `${home}/program`;
      fs.writeFileSync(program, `#!/bin/sh\n: > '${home}/ran'\n`, { mode: 0o755 });
      for (const name of settings) repository.git('-C', folder, 'config', name, program);
      return program;
    }
    const contents = (folder: string) =>
      fs
        .readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .map((path) => [path, fs.lstatSync(join(folder, path)).mtimeMs]);

    it('runs none of them and changes nothing', async () => {
      const folder = clone('configured');
      const program = configure(folder, [
        ...['core.fsmonitor', 'core.pager', 'pager.rev-list', 'gpg.program', 'diff.external'],
        ...['diff.x.textconv', 'diff.x.command', 'filter.x.smudge', 'filter.x.clean'],
      ]);
      fs.writeFileSync(join(folder, '.gitattributes'), '* diff=x filter=x\n');
      for (const hook of ['post-index-change', 'reference-transaction']) {
        fs.mkdirSync(join(folder, '.git/hooks'), { recursive: true });
        fs.copyFileSync(program, join(folder, '.git/hooks', hook));
      }
      const expected = await read();
      vi.stubEnv('GIT_EXTERNAL_DIFF', program);
      vi.stubEnv('GIT_DIR', join(scratch, 'elsewhere'));
      const before = contents(folder);
      expect((await read({ repository: folder })).records).toEqual(expected.records);
      await read({
        repository: folder,
        paths: ['new.txt', 'docs', 'typo'],
        follow: true,
        all: true,
      });
      expect(ran()).toBe(false);
      expect(contents(folder)).toEqual(before);

      repository.git('-C', folder, 'status');
      expect(ran()).toBe(true);
      fs.rmSync(join(scratch, 'ran'));
    });

    it('refuses a partial clone rather than fetch', async () => {
      const folder = clone('partial', '--bare', '--filter=blob:none');
      configure(folder, ['remote.origin.uploadpack']);
      await expect(read({ repository: folder })).rejects.toThrow(/partial clone/);
      const following = { repository: folder, paths: ['new.txt'], follow: true, skipMissing: true };
      await expect(read(following)).rejects.toThrow('content is missing: old.txt, new.txt');
      expect(ran()).toBe(false);
    });
  });

  it('takes a ref that starts with a dash as a name', async () => {
    await expect(read({ ref: '--all' })).rejects.toThrow(/"--all" names no commit.*give --all/);
    repository.git('update-ref', 'refs/tags/-old', 'side');
    expect(await read({ ref: '-old' })).toEqual(await read({ ref: 'side' }));
  });

  it('names the cause when there is nothing to read', async () => {
    const empty = new Repository(scratch).folder;
    await expect(read({ repository: empty })).rejects.toThrow('"HEAD" names no commit');
    await expect(read({ repository: join(scratch, 'absent') })).rejects.toThrow(/absent/);
    await expect(read({ paths: ['*.md'] })).rejects.toThrow('a text file that matches *.md');
    vi.stubEnv('PATH', scratch);
    await expect(read()).rejects.toThrow('git could not be started');
  });

  it('ends a git that still has much to write when the consumer stops', async () => {
    const large = new Repository(scratch);
    large.commit('large', { a: 'small', b: 'large '.repeat(1_000_000) });
    const processes = () => process.getActiveResourcesInfo().filter((r) => r === 'ProcessWrap');
    for await (const batch of readGit({ repository: large.folder }, {})) {
      expect(batch[0].metadata.path).toBe('a');
      expect(processes()).not.toEqual([]);
      break;
    }
    await expect.poll(processes, { timeout: 60_000 }).toEqual([]);
  });

  it.skipIf(!fs.existsSync(EXPRESS))('reads every version of the express changelog', async () => {
    const folder = join(scratch, 'express');
    repository.git('clone', EXPRESS, folder);
    const totals = { records: 0, letters: 0 };
    for await (const batch of readGit({ repository: folder }, {})) {
      totals.records += batch.length;
      for (const { letters } of batch) totals.letters += letters.length;
    }
    expect(totals).toEqual({ records: 1062, letters: 78_516_264 });
  });
});
