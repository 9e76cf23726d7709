// The packed release on Windows' own Node under Wine, which AMBIT_WINDOWS_NODE runs.
import { expect, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { resolveOptions } from '../../src-main/collection/querying/options.ts';
import { fasta, genomes, writeFiles } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { ROOT, run, serving, SEVEN_ZIP } from '../support/tools.ts';
import { newMachine } from './newMachine.ts';

const windowsNode = process.env.AMBIT_WINDOWS_NODE!;
const LAUNCHER = 'node_modules/ambit/src-main/cli/launch.js';
const [first, more] = [genomes(100, 3000), genomes(7, 3000, 2)];
const PATTERN = 'ACGTA';
const figures = ({ left, match, right, count, records }) => [left, match, right, count, records];
const expected = (...parts) =>
  oracle.contexts(parts.flat(), 'dna', PATTERN, { left: 20, right: 20 }).map(figures);

let cwd;
const here = (program, args, options = {}) =>
  execFileSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
    timeout: 300_000,
    ...options,
  });
const ambit = (...args) => here(windowsNode, [LAUNCHER, ...args]);
const scene = (name) => JSON.parse(here(windowsNode, ['onWindows.mjs', name, PATTERN]));

test.skip(!windowsNode, 'AMBIT_WINDOWS_NODE is not set.');
test.beforeAll(() => {
  test.setTimeout(600_000);
  const { folder, env } = newMachine();
  cwd = folder;
  writeFiles(cwd, { 'package.json': '{}', 'first.fa': fasta(first), 'more.fa': fasta(more) });
  cpSync(join(import.meta.dirname, 'onWindows.mjs'), join(cwd, 'onWindows.mjs'));
  const tarball = here('npm', ['pack', '--silent', ROOT], { env }).trim().split('\n').at(-1);
  const flags = ['--os=win32', '--cpu=x64', '--ignore-scripts', '--prefer-offline'];
  here('npm', ['install', ...flags, `./${tarball}`], { env });
});
test.afterAll(() => cwd && rmSync(dirname(cwd), { recursive: true, force: true }));

test('the command line builds from every packing into an empty folder, and exports over a file', () => {
  for (const tool of ['xz', 'zstd', 'bzip2']) here(tool, ['-k', 'more.fa']);
  here(SEVEN_ZIP, ['a', 'more.7z', 'more.fa']);
  here('zip', ['more.zip', 'more.fa']);
  here('gzip', ['more.zip']);
  mkdirSync(join(cwd, 'all é.ambit'));
  const packed = ['more.fa.xz', 'more.fa.zst', 'more.fa.bz2', 'more.7z', 'more.zip.gz'];
  ambit('index', 'first.fa', ...packed, '-o', 'all é.ambit');
  writeFiles(cwd, { 'rows.jsonl': 'earlier' });
  ambit('query', 'all é.ambit', PATTERN, '-o', 'rows.jsonl');
  const rows = readFileSync(join(cwd, 'rows.jsonl'), 'utf8').trim().split('\n');
  expect(rows.map((row) => figures(JSON.parse(row)))).toEqual(
    expected(first, ...packed.map(() => more)),
  );
});

test('every released collection verifies, and answers as it does here', () => {
  cpSync(join(ROOT, 'test/fixtures/format-1'), join(cwd, 'released'), { recursive: true });
  cpSync(join(ROOT, 'test/fixtures/segment-2'), join(cwd, 'released'), { recursive: true });
  for (const kind of ['runs', 'grammar', 'plain', 'fm', 'compact', 'packed', 'history']) {
    const query = ['query', `released/${kind}.ambit`, kind === 'history' ? 'rule' : 'ACG'];
    expect(ambit('verify', query[1])).toContain('is intact');
    expect(ambit(...query)).toBe(run(query, { cwd }));
  }
});

test('an open reader keeps its state through appends and a merge', () => {
  const { before, after, ...rest } = scene('library');
  expect(before.map(figures)).toEqual(expected(first));
  expect(after.map(figures)).toEqual(expected(first, more, more));
  expect(rest).toEqual({ platform: 'win32', segments: 1, verdict: 'read ü.ambit is intact.\n' });
});

test('an append waits for a program that has the catalogue open', () => {
  expect(scene('scanner')).toMatchObject({ letGo: true, records: 14 });
});

test('the server follows appends and a merge, and deletes an index that it had open', async () => {
  const path = 'served.ambit';
  ambit('index', 'first.fa', '-o', path);
  const inWine = (name) => `Z:${join(cwd, name)}`;
  const server = await serving(['serve', inWine(path)], { AMBIT_HOME: inWine('home') }, [
    windowsNode,
    inWine(LAUNCHER),
  ]);
  const options = resolveOptions({}, 'dna');
  const arrangement = { sort: 'count', reversed: false, contains: '', branch: null };
  async function expectToHold(collection, ...parts) {
    const query = { collection, pattern: PATTERN, options };
    const { occurrences } = await server.call('search', { query, arrangement });
    expect(occurrences).toBe(expected(...parts).reduce((sum, [, , , count]) => sum + count, 0));
  }
  try {
    expect(await (await fetch(server.url, { headers: { connection: 'close' } })).text()).toContain(
      '<title>Ambit',
    );
    await expectToHold(1, first);
    ambit('index', 'more.fa', '-o', path, '--append');
    await expectToHold(1, first, more);
    const inputs = [inWine('more.fa')];
    await fetch(`${server.url}choose`, { method: 'POST', body: JSON.stringify(inputs) });
    await server.call('import', { target: { collection: 1 }, inputs });
    await expectToHold(1, first, more, more);
    ambit('optimize', path);
    await expectToHold(1, first, more, more);
    const { collection } = await server.call('import', { target: { name: 'own' }, inputs });
    await expectToHold(collection, more);
    await server.call('removeCollection', { id: collection });
    expect(readdirSync(join(cwd, 'home/collections'))).toEqual([]);
  } finally {
    await server.stop();
  }
});

test('a console shows rows and messages in any script', () => {
  writeFiles(cwd, { 'naïve.txt': 'Grüße, привет' });
  // The runner sends output through files, so Wine is started on a terminal directly.
  const wine = `wine "$RUNNER/package/bin/node.exe" ${LAUNCHER}`;
  const commands = `stty cols 200; ${wine} index naïve.txt -o naïve.ambit; ${wine} query naïve.ambit e`;
  const runner = dirname(windowsNode);
  const env = {
    ...process.env,
    RUNNER: runner,
    WINEPREFIX: join(runner, 'wine'),
    WINEDEBUG: '-all',
    LC_ALL: 'C.UTF-8',
    SHELL: '/bin/sh',
  };
  const screen = here('script', ['-qec', commands, '/dev/null'], {
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  for (const words of ['naïve.ambit', 'Grüß', 'привет']) expect(screen).toContain(words);
});
