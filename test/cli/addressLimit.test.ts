import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { fasta, genomes, writeFiles } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { LAUNCHER, onPath, ROOT, run, serving } from '../support/tools.ts';

// Enough letters for the build to use its threads.
const text = fasta(genomes(100, 3000));
const limited = (gigabytes) => [
  '/bin/sh',
  '-c',
  `ulimit -v ${gigabytes}000000; exec "$@"`,
  'sh',
  process.execPath,
];

function under(gigabytes, args, env = {}) {
  const [shell, ...words] = limited(gigabytes);
  return spawnSync(shell, [...words, ...args], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
}

function packed(...options) {
  const { stdout } = spawnSync('xz', options, { input: text });
  return writeFiles(scratch(), { 'in.fa.xz': stdout })[0];
}

describe.skipIf(process.platform !== 'linux' || !onPath('xz'))('under ulimit -v', () => {
  test.each([2, 4, 8])('of %d GB, xz is indexed, searched and served', async (gigabytes) => {
    const path = join(scratch(), 'c.ambit');
    expect(under(gigabytes, [LAUNCHER, 'index', packed('-9'), '-o', path])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Read 100 records'),
    });
    expect(under(gigabytes, [LAUNCHER, 'query', path, 'ACGTA']).stdout).toBe(
      run(['query', path, 'ACGTA']),
    );
    const server = await serving(['serve', path], { AMBIT_HOME: scratch() }, [
      ...limited(gigabytes),
      LAUNCHER,
    ]);
    const values = await server.call('completions', { collection: 1, field: 'file', typed: '' });
    await server.stop();
    expect(values).toEqual([{ value: 'in.fa.xz', records: 100 }]);
  });

  test('the descriptors that arguments name stay the user’s', () => {
    const folder = scratch();
    const [input, four] = writeFiles(folder, { 'in.fa': text, four: '' });
    const [path, errors] = [join(folder, 'c.ambit'), join(folder, 'errors')];
    const script = `ulimit -v 4000000; set -e
      "$@" index /dev/fd/3 -o '${path}' 3<'${input}'
      "$@" query '${path}' ACGTA -o /dev/fd/4 4>'${four}'
      "$@" query '${path}' ACGTA -o /dev/stderr 2>&1 | while IFS= read -r row; do echo "$row"; done >'${errors}'`;
    expect(spawnSync('/bin/sh', ['-c', script, 'sh', process.execPath, LAUNCHER]).status).toBe(0);
    const rows = run(['query', path, 'ACGTA']);
    expect([four, errors].map((file) => readFileSync(file, 'utf8'))).toEqual([rows, rows]);
  });

  test('a dictionary that does not fit is blamed on the limit, not on the file', () => {
    const input = packed('--lzma2=preset=0,dict=1536MiB');
    expect(under(2, [LAUNCHER, 'index', input, '-o', `${input}.ambit`])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^ambit: There is not enough memory to unpack .*ulimit -v 2000000\)\.\n$/,
      ),
    });
  });

  test('an abort for want of memory names the limit in one line', () => {
    const [hog] = writeFiles(scratch(), {
      'hog.cjs': 'if (process.channel) for (const all = []; ; ) all.push([all.length]);',
    });
    const env = { NODE_OPTIONS: `--max-old-space-size=32 --require ${hog}` };
    expect(under(2, [LAUNCHER, '--version'], env)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^ambit: Memory ran out.*ulimit -v 2000000.*\n$/),
    });
  });

  test.each([
    [2, { MALLOC_ARENA_MAX: '1' }],
    [4, {}],
    [8, {}],
  ])('of %d GB and with %j, the library works or names the limit', (gigabytes, env) => {
    const input = packed('-1');
    const script = `
      const { build, open, AmbitError } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/main/library.js')))});
      const [, input] = process.argv;
      try {
        await build({ inputs: [input], output: input + '.ambit' });
        console.log((await open(input + '.ambit')).absent('A'.repeat(30)).length);
      } catch (error) {
        console.log(error instanceof AmbitError && error.message);
      }`;
    const { status, stdout } = under(gigabytes, ['--input-type=module', '-e', script, input], env);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/^100\n$|^There is not enough memory.*ulimit -v/),
    ]);
  });
});
