import { linkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { BSD_TAR, GNU_TAR } from '../../support/tools.ts';
import { filtered, folderOf, read, readContent } from '../files/scratch.ts';
import { FASTA, RECORDS } from '../sequences/samples.ts';
import { tarOf } from './packing.ts';

const [A, B] = ['>a\nACGTACGTAA\n', '>b\nACGTACGTCC\n'];
const contents = ({ records }) => records.map(({ metadata, text }) => `${metadata.file} ${text}`);

describe('hard links', () => {
  const tar = tarOf([
    ['.store/1', B],
    ['./a.fa', A],
    ['copy.fa', '', '1', './a.fa'],
    ['b.fa', '', '1', '.store/1'],
    ['again/a.fa', '', '1', 'copy.fa'],
  ]);

  it.each([
    ['a plain tar', tar],
    ['a compressed one', gzipSync(tar)],
  ])('of %s are read as the files that they stand for', async (_, bytes) => {
    expect(contents(await readContent(bytes))).toEqual([
      'a.fa ACGTACGTAA',
      'b.fa ACGTACGTCC',
      'copy.fa ACGTACGTAA',
      'again/a.fa ACGTACGTAA',
    ]);
  });

  it('are counted where the tar can be read only once', async () => {
    const { records, notices } = await readContent(zipSync({ 'inner.tar': tar }));
    expect(records).toHaveLength(1);
    expect(notices.join()).toMatch(/Skipped 3 hard links .* give it as a file.*copy\.fa/);
  });

  it('mean the file as it was when the link was stored', async () => {
    const updated = tarOf([
      ['a.fa', A],
      ['old.fa', '', '1', 'a.fa'],
      ['a.fa', B],
    ]);
    expect(contents(await readContent(updated)).at(-1)).toBe('old.fa ACGTACGTAA');
  });
});

it('counts every item that it does not read', async () => {
  const { records, notices } = await readContent(
    tarOf([
      ['pax_global_header', '15 comment=abc\n', 'g'],
      ['data/', '', '5'],
      ['data/a.fa', A],
      ['data/a.fa', '', '1', 'data/a.fa'],
      ['data/latest.fa', '', '2', 'a.fa'],
      ['data/lost.fa', '', '1', 'elsewhere.fa'],
      ['data/pipe', '', '6'],
      ['data/.git/', '', '5'],
      ['data/.git/b.fa', B],
      ['data/.b.fa', B],
    ]),
  );
  expect(records).toHaveLength(1);
  expect(notices).toEqual([
    expect.stringMatching(/^Skipped 1 path already read/),
    expect.stringMatching(/^Skipped 1 symbolic link.*latest\.fa/),
    expect.stringMatching(/^Skipped 2 broken links or special files.*lost\.fa.*pipe/),
    expect.stringMatching(/^Skipped 2 hidden items.*\.git;.*\.b\.fa/),
  ]);
});

it('keeps apart files of one name, whichever comes first', async () => {
  const tar = tarOf([
    ['x/a.fa', A],
    ['a.fa', B],
    ['y/a.fa', B],
  ]);
  expect((await readContent(tar)).records.map(({ metadata }) => metadata.file)).toEqual([
    'a.fa',
    './a.fa',
    'y/a.fa',
  ]);
});

it('goes on into a tar that was joined to it, and refuses one that is cut', async () => {
  const joined = Buffer.concat([tarOf([['a.fa', A]]), tarOf([['b.fa', B]])]);
  expect((await readContent(joined)).records).toHaveLength(2);
  await expect(readContent(joined.subarray(0, 1024))).rejects.toThrow('is truncated');
});

const WRITERS = [
  ['GNU tar', GNU_TAR, ['gnu', 'oldgnu', 'pax', 'ustar', 'v7']],
  ['bsdtar', BSD_TAR, ['gnutar', 'pax', 'ustar', 'v7']],
] as const;

for (const [writer, program, forms] of WRITERS) {
  it.skipIf(!program).each(forms)(
    `reads what ${writer} writes as %s like its folder`,
    async (form) => {
      const deep = 'földer/'.repeat({ v7: 1, ustar: 10 }[form] ?? 20);
      const folder = folderOf({ [`${deep}a.fa`]: A, 'földer/z.fa': B });
      linkSync(join(folder, deep, 'a.fa'), join(folder, deep, 'b.fa'));
      const tar = filtered(`${program} --format=${form} -cf - .`, '', folder);
      const named = ({ records }) =>
        records.map(({ name, text }) => name.normalize() + text).sort();
      const unpacked = named(await read(folder, { type: 'text' }));
      expect(unpacked).toHaveLength(3);
      expect(named(await readContent(tar, 'all.tar', { type: 'text' }))).toEqual(unpacked);
    },
  );
}

it.skipIf(!GNU_TAR).each(['gnu', 'pax'])(
  'passes over a sparse file in the %s form',
  async (form) => {
    const folder = folderOf({ holes: '', 'a.fa': FASTA });
    // More stretches than a header can list.
    for (let stretch = 1; stretch <= 30; stretch++) {
      truncateSync(join(folder, 'holes'), stretch * 65_536);
      writeFileSync(join(folder, 'holes'), 'x', { flag: 'a' });
    }
    const tar = filtered(`${GNU_TAR} --format=${form} --sparse -cf - holes a.fa`, '', folder);
    const { records, notices } = await readContent(tar);
    expect(records).toMatchObject(RECORDS);
    expect(notices.join()).toMatch(/Skipped 1 .*holes/);
  },
);

it.skipIf(!BSD_TAR).each(['-z', '-j', '--format=zip', '--format=7zip'])(
  'reads the padded output of bsdtar %s on a pipe',
  async (option) => {
    const packed = filtered(`${BSD_TAR} -c ${option} -f - a.fa`, '', folderOf({ 'a.fa': FASTA }));
    expect((await readContent(packed)).records).toMatchObject(RECORDS);
  },
);
