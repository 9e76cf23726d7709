import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { genomes } from '../support/files.ts';
import { collectionOf, scratch } from '../support/scratch.ts';
import { isWindows, LAUNCHER } from '../support/tools.ts';

/** Megabytes of rows, which no pipe holds. */
const LONG = ['locate', await collectionOf(genomes(30, 2000)), 'AN'];

async function endOf(child) {
  const [[status], stderr] = await Promise.all([once(child, 'exit'), text(child.stderr)]);
  return { status, stderr };
}

/** A connection on loopback, and a way to break it off from the other end. */
async function connection() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const near = connect(server.address().port, '127.0.0.1').pause();
  const [[far]] = await Promise.all([once(server, 'connection'), once(near, 'connect')]);
  server.close();
  function reset() {
    near.destroy();
    far.resetAndDestroy();
  }
  return { near, reset };
}

test('a reader that leaves after the first rows ends the command quietly', async () => {
  const child = spawn(process.execPath, [LAUNCHER, ...LONG]);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await endOf(child)).toEqual({ status: 0, stderr: '' });
});

test.skipIf(isWindows).each([
  ['rows', LONG],
  ['help', ['--help']],
])('a socket that is reset before the %s is a closed pipe too', async (_, args) => {
  const { near, reset } = await connection();
  const child = spawn(process.execPath, [LAUNCHER, ...args], { stdio: ['ignore', near, 'pipe'] });
  reset();
  expect(await endOf(child)).toEqual({ status: 0, stderr: '' });
});

test.skipIf(isWindows)('a pipe that -o names may close as well', () => {
  const script = '{ "$@" -o /dev/stdout; echo $? >&2; } | read -r header';
  const { stderr } = spawnSync('/bin/sh', [
    '-c',
    script,
    'sh',
    process.execPath,
    LAUNCHER,
    ...LONG,
  ]);
  expect(String(stderr)).toBe('0\n');
});

test.skipIf(isWindows)('input that is broken off is a failure', async () => {
  const { near, reset } = await connection();
  const args = [LAUNCHER, 'index', '-', '-o', join(scratch(), 'c.ambit')];
  const child = spawn(process.execPath, args, { stdio: [near, 'ignore', 'pipe'] });
  reset();
  expect(await endOf(child)).toEqual({
    status: 1,
    stderr: expect.stringMatching(
      /^ambit: Cannot read standard input: the connection was broken off/,
    ),
  });
});
