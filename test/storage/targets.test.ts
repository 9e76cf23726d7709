import { spawnSync } from 'node:child_process';
import fs, { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readInfo } from '../../src-main/collection/querying/info.ts';
import { build } from '../../src-main/library.ts';
import { writeFileAtomic } from '../../src-main/storage/writeFileAtomic.ts';
import { canLink, fasta, genomes, linkFolder, writeFiles } from '../support/files.ts';
import { collectionOf, contentsOf, scratch } from '../support/scratch.ts';
import { LAUNCHER, run } from '../support/tools.ts';

const records = genomes(5, 300);
const inputs = writeFiles(scratch(), { 'in.fa': fasta(records) });

describe('an empty folder is built into', () => {
  test.skipIf(!canLink)('through a link', async () => {
    const [real, output] = [scratch(), join(scratch(), 'c.ambit')];
    linkFolder(real, output);
    await build({ inputs, output });
    expect(readInfo(real).records).toBe(5);
  });

  test('as `.`, and stays the folder that the shell is in', () => {
    const cwd = scratch();
    const { ino } = fs.statSync(cwd);
    run(['index', inputs[0], '-o', '.'], { cwd });
    expect([readInfo(cwd).records, fs.statSync(cwd).ino]).toEqual([5, ino]);
  });

  const inOwnMounts = (script, ...args) =>
    spawnSync('unshare', ['--map-root-user', '--mount', 'sh', '-ec', script, 'sh', ...args], {
      encoding: 'utf8',
    });

  // Containers often forbid mounting, so this one does not count as skipped there.
  if (inOwnMounts('mount -t tmpfs none "$1"', scratch()).status === 0) {
    test('as a mount point', () => {
      const script = 'mount -t tmpfs none "$1"; "$2" "$3" index "$4" -o "$1"; "$2" "$3" info "$1"';
      const { stdout } = inOwnMounts(script, scratch(), process.execPath, LAUNCHER, inputs[0]);
      expect(stdout).toMatch(/records +5/);
    });
  }

  test('beside what a system has put there', async () => {
    const output = scratch();
    writeFiles(output, { 'lost+found/#12': 'kept', '.DS_Store': '' });
    await build({ inputs, output });
    expect([readInfo(output).records, readdirSync(join(output, 'lost+found'))]).toEqual([
      5,
      ['#12'],
    ]);
  });

  test('inside the folder that is read, without reading itself', async () => {
    const folder = scratch();
    writeFiles(folder, { 'a.txt': 'some words' });
    mkdirSync(join(folder, 'index'));
    expect((await build({ inputs: [folder], output: join(folder, 'index') })).records).toBe(1);
  });

  test('and is left empty by a failure', async () => {
    const output = scratch();
    const bad = writeFiles(scratch(), { 'bad.fa': '<html>' });
    await expect(build({ inputs: [...inputs, ...bad], output, segmentSize: 400 })).rejects.toThrow(
      'bad.fa',
    );
    expect(readdirSync(output)).toEqual([]);
  });
});

describe('before any input is read', () => {
  const refusal = (output) => build({ inputs: ['never-looked-for.fa'], output, force: true });

  test.skipIf(!canLink)('a link that leads nowhere is refused', async () => {
    const [gone, output] = [scratch(), join(scratch(), 'c.ambit')];
    linkFolder(gone, output);
    rmSync(gone, { recursive: true });
    await expect(refusal(output)).rejects.toThrow(/c\.ambit is a link to .* does not exist/);
  });

  test('a path through a file, and no name at all, are refused', async () => {
    await expect(refusal(join(inputs[0], 'c.ambit'))).rejects.toThrow(/^Cannot write .*c\.ambit/);
    await expect(refusal('')).rejects.toThrow('needs a name');
  });

  test('segments that have lost their catalogue are left alone', async () => {
    const output = scratch();
    cpSync(await collectionOf(records), output, { recursive: true });
    rmSync(join(output, 'collection.sqlite'));
    const before = contentsOf(output);
    await expect(refusal(output)).rejects.toThrow('is left alone');
    expect(contentsOf(output)).toEqual(before);
  });
});

describe('when the system refuses a call', () => {
  function refuse(name, code, isRefused) {
    const real = fs[name];
    const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
      if (isRefused(...args)) throw Object.assign(new Error(code), { code });
      return real(...args);
    });
    syncBuiltinESMExports();
    return spy;
  }
  afterEach(() => (vi.restoreAllMocks(), syncBuiltinESMExports()));

  test.each(['EPERM', 'EBUSY', 'EACCES'])(
    'a rename that %s holds up is tried again',
    async (code) => {
      let calls = 0;
      refuse('renameSync', code, () => ++calls % 3 !== 0);
      const [output, exported] = ['c.ambit', 'out.csv'].map((name) => join(scratch(), name));
      await build({ inputs, output });
      await build({ inputs, output, append: true });
      await writeFileAtomic(exported, (path) => writeFileSync(path, 'rows'));
      expect([readInfo(output).records, fs.readFileSync(exported, 'utf8'), calls]).toEqual([
        10,
        'rows',
        12,
      ]);
    },
  );

  test('a finished collection that cannot get its name is kept, and the user is told where', async () => {
    const output = join(scratch(), 'c.ambit');
    refuse('renameSync', 'ENOTEMPTY', (_, to) => to === output);
    const { message } = await build({ inputs, output }).catch((error) => error);
    expect(readInfo(/kept as (.*); rename it/.exec(message)![1]).records).toBe(5);
  });

  test('a file system that cannot sync is still written to', async () => {
    const sync = refuse('fsyncSync', 'EINVAL', () => true);
    expect(readInfo(await collectionOf(records)).records).toBe(5);
    expect(sync).toHaveBeenCalled();
  });
});
