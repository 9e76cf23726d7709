import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withCollection } from '../../src-main/collection/querying/collection.ts';
import { fasta, genomes, writeFiles } from '../support/files.ts';
import { collectionOf, contentsOf, scratch, segmentsOf } from '../support/scratch.ts';
import { ambit, LAUNCHER, onPath, preloading, run } from '../support/tools.ts';

const original = await collectionOf(genomes(6, 400), { segmentSize: 1000 });
const [input] = writeFiles(scratch(), { 'more.fa': fasta(genomes(4, 400, 2)) });

function copy() {
  const path = join(scratch(), 'c.ambit');
  cpSync(original, path, { recursive: true });
  return path;
}

const stateOf = (path) =>
  existsSync(join(path, 'collection.sqlite'))
    ? withCollection(
        path,
        (collection) => (
          collection.verify(),
          `${collection.info.records} in ${collection.info.segments}`
        ),
      )
    : 'none';

/** Kills the command just before its nth change to the disk. Gives whether it got that far. */
function killedAt(step, args) {
  const env = preloading('killAt.js', { AMBIT_KILL_AT: String(step) });
  const { signal, status } = spawnSync(process.execPath, [LAUNCHER, ...args], { env });
  expect(signal ?? status).toBeOneOf(['SIGKILL', 0]);
  return signal !== null;
}

describe.skipIf(process.platform === 'win32')(
  'a kill before any change to the disk leaves a whole state',
  () => {
    test.each([
      [
        'a new import',
        (path) => ['index', input, '-o', `${path}.new`, '--segment-size', '900'],
        '.new',
        ['none', '4 in 2'],
      ],
      [
        'an import into an empty folder',
        (path) => (
          mkdirSync(`${path}.new`),
          ['index', input, '-o', `${path}.new`, '--segment-size', '900']
        ),
        '.new',
        ['none', '4 in 2'],
      ],
      ['an append', (path) => ['index', input, '-o', path, '--append'], '', ['6 in 3', '10 in 4']],
      [
        'a replacement',
        (path) => ['index', input, '-o', path, '--force'],
        '',
        ['6 in 3', '4 in 1'],
      ],
      ['a merge', (path) => ['optimize', path], '', ['6 in 3', '6 in 1']],
    ])('in %s, and the next run clears the leftovers', async (_, command, suffix, states) => {
      const seen = new Set();
      for (let step = 1, path = copy(); killedAt(step, command(path)); step++, path = copy()) {
        const output = path + suffix;
        seen.add(await stateOf(output));
        await collectionOf(genomes(1, 50), { output, force: true });
        expect([segmentsOf(output).length, readdirSync(output).length]).toEqual([1, 3]);
        expect(readdirSync(dirname(path)).filter((name) => name.startsWith('.'))).toEqual([]);
      }
      expect([...seen]).toEqual(states);
    });

    test('in an export', () => {
      const [output] = writeFiles(scratch(), { 'out.csv': 'earlier' });
      let step = 1;
      for (; killedAt(step, ['locate', original, 'A', '-o', output]); step++)
        expect(readFileSync(output, 'utf8')).toBe('earlier');
      expect(step).toBeGreaterThan(3);
      expect(readFileSync(output, 'utf8')).toBe(run(['locate', original, 'A', '--format', 'csv']));
      expect(readdirSync(dirname(output))).toEqual(['out.csv']);
    });
  },
);

test('a second writer is refused while readers see the state before', async () => {
  const path = copy();
  const writer = spawn(process.execPath, [LAUNCHER, 'index', '-', '-o', path, '--append'], {
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const ended = once(writer, 'exit');
  await expect
    .poll(() => readdirSync(path), { timeout: 60_000 })
    .toContain('collection.sqlite.partial');
  expect(ambit(['optimize', path])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/being changed by another/),
  });
  expect(await stateOf(path)).toBe('6 in 3');
  writer.stdin.end(readFileSync(input));
  expect((await ended)[0]).toBe(0);
  expect(await stateOf(path)).toBe('10 in 4');
});

test.skipIf(process.platform === 'win32')(
  'an interrupt while standard input is idle leaves nothing',
  async () => {
    const folder = scratch();
    const child = spawn(process.execPath, [LAUNCHER, 'index', '-', '-o', join(folder, 'c.ambit')]);
    const ended = once(child, 'exit');
    await expect.poll(() => readdirSync(folder), { timeout: 60_000 }).toHaveLength(1);
    child.kill('SIGINT');
    expect([(await ended)[1], readdirSync(folder)]).toEqual(['SIGINT', []]);
  },
);

describe.skipIf(process.platform !== 'linux')('a disk that refuses', () => {
  const outcome = (wrapper, args) => {
    const [program, ...words] = [...wrapper, process.execPath, LAUNCHER, ...args];
    return spawnSync(program, words, { encoding: 'utf8' });
  };

  test.each([4, 80])(
    'writes past %d blocks leaves the collection and an earlier export as they were',
    (blocks) => {
      const limited = ['/bin/sh', '-c', `trap '' XFSZ; ulimit -f ${blocks}; exec "$@"`, 'sh'];
      const path = copy();
      const [large, output] = writeFiles(scratch(), {
        'large.fa': fasta(genomes(2, 30_000)),
        'out.csv': 'earlier',
      });
      for (const args of [
        ['index', large, '-o', path, '--append'],
        ['locate', path, 'A', '-o', output],
      ]) {
        expect(outcome(limited, args)).toMatchObject({
          status: 1,
          stderr: expect.stringMatching(/^ambit: Cannot write .*disk.*\n$/),
        });
      }
      expect(contentsOf(path)).toEqual(contentsOf(original));
      expect([readFileSync(output, 'utf8'), readdirSync(dirname(output)).length]).toEqual([
        'earlier',
        2,
      ]);
    },
  );

  test('because it is full is named as the cause', () => {
    expect(ambit(['query', original, 'A', '-o', '/dev/full']).stderr).toMatch(/the disk is full/);
  });

  test.skipIf(process.getuid?.() === 0 && !onPath('setpriv'))(
    'because a folder is read-only still lets it be searched',
    () => {
      // Root writes anywhere, unless it gives up that right.
      const plainUser = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
      const path = copy();
      writeFileSync(join(path, 'write.lock'), '');
      for (const name of readdirSync(path)) chmodSync(join(path, name), 0o444);
      chmodSync(path, 0o555);
      try {
        expect(outcome(plainUser, ['query', path, 'ACG']).stdout).toBe(
          run(['query', original, 'ACG']),
        );
        expect(outcome(plainUser, ['index', input, '-o', path, '--append'])).toMatchObject({
          status: 1,
          stderr: expect.stringContaining(`Cannot write ${path}`),
        });
        expect(contentsOf(path)).toEqual(contentsOf(original));
      } finally {
        chmodSync(path, 0o755);
      }
    },
  );
});
