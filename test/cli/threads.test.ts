import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { genomes, writeFiles } from '../support/files.ts';
import { collectionOf, scratch } from '../support/scratch.ts';
import { ambit, isWindows, LAUNCHER, preloading } from '../support/tools.ts';

const records = genomes(10, 2000);
const path = await collectionOf(records);
const windows = Array.from({ length: 1900 }, (_, i) => records[i % 10].text.substr(i, 14));
const [patterns] = writeFiles(scratch(), {
  'p.txt': [...windows, 'ACGT'.repeat(5), "5'-GAATTC-3'"].join('\n'),
});
const batch = (words, threads) => [...words, path, '--patterns', patterns, '--threads', threads];

function watched(more = { AMBIT_AWAIT_THREAD: '1' }) {
  const mark = join(scratch(), 'mark');
  const env = preloading('tellOfThreads.js', { AMBIT_THREAD_MARK: mark, ...more });
  return { env, hasHelped: () => existsSync(mark) };
}

test.each([[['query']], [['locate']], [['locate', '--absent']]])(
  '%j gives the same rows and notices on two threads',
  (words) => {
    const { env, hasHelped } = watched();
    const alone = ambit(batch(words, '1'));
    expect(alone).toMatchObject({ status: 0, stderr: expect.stringContaining('No match') });
    expect(ambit(batch(words, '2'), { env })).toEqual(alone);
    expect(hasHelped()).toBe(true);
  },
);

test.skipIf(isWindows).each([
  ['a reader that leaves', (child) => child.stdout.destroy(), [0, null]],
  ['Ctrl-C', (child) => child.kill('SIGINT'), [null, 'SIGINT']],
])('%s ends every thread quietly', async (_, interrupt, ending) => {
  const { env, hasHelped } = watched();
  const child = spawn(process.execPath, [LAUNCHER, ...batch(['locate'], '2')], { env });
  child.stdout.once('readable', () => interrupt(child));
  expect(await Promise.all([once(child, 'exit'), text(child.stderr)])).toEqual([ending, '']);
  expect(hasHelped()).toBe(true);
});

test.skipIf(process.platform !== 'linux')('under ulimit -v, one thread does it all', () => {
  const { env, hasHelped } = watched({});
  const args = batch(['query'], '8');
  const limited = ['-c', 'ulimit -v 2000000; exec "$@"', 'sh', process.execPath, LAUNCHER];
  expect(spawnSync('/bin/sh', [...limited, ...args], { env, encoding: 'utf8' })).toMatchObject(
    ambit(args),
  );
  expect(hasHelped()).toBe(false);
});

test('a wrong pattern late in a list of plain ones is refused before any row', () => {
  const [list] = writeFiles(scratch(), { 'p.txt': [...windows, 'AC'].join('\n') });
  expect(ambit(['query', path, '--patterns', list, '--mismatches', '2'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/line 1901: The number of mismatches/),
  });
});
