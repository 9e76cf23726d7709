import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { isWindows, SEVEN_ZIP } from '../../support/tools.ts';
import { filtered, folderOf, read, readContent } from '../files/scratch.ts';
import { FASTA, RECORDS } from '../sequences/samples.ts';
import { bases, noise, sevenZipOf } from './packing.ts';

describe.skipIf(!SEVEN_ZIP)('a 7z archive', () => {
  const FILES = {
    'a ✓/long.fa': `>long\n${bases(1_500_000)}\n`,
    'b/.hidden/c.fa': FASTA,
    'b/empty': '',
    'b/noise.bin': noise(100_000),
    'b/short.fa': FASTA,
  };
  const byName = ({ records }) => records.sort((one, other) => (one.name < other.name ? -1 : 1));

  it.each([
    '-mx1',
    '-mx1 -ms=off',
    '-m0=LZMA:a=0',
    '-m0=PPMd',
    '-m0=BZip2',
    '-m0=Deflate',
    '-m0=Copy',
    '-mx1 -mf=BCJ2',
  ])('packed with %s is read like its folder', async (options) => {
    const packed = await readContent(sevenZipOf(FILES, options));
    expect(byName(packed)).toEqual(byName(await read(folderOf(FILES))));
    expect(packed.notices.join()).toMatch(
      /Skipped 1 hidden item.*Skipped 2 files without sequences/,
    );
  });

  it('may lie inside another layer', async () => {
    const wrapped = gzipSync(sevenZipOf({ 'a.fa': FASTA }));
    expect((await readContent(wrapped)).records).toMatchObject(RECORDS);
  });

  it('may hold a history dump that was packed from a pipe, as Wikipedia’s are', async () => {
    const revision = (id) =>
      `<revision><id>${id}</id><timestamp>2020-01-0${id}T00:00:00Z</timestamp><text>Take ${id}</text></revision>`;
    const dump = `<mediawiki><page><title>P</title><id>1</id>${revision(1)}${revision(2)}</page></mediawiki>`;
    const folder = folderOf({});
    filtered(`${SEVEN_ZIP} a -si history.xml.7z`, dump, folder);
    const { records } = await read(join(folder, 'history.xml.7z'));
    expect(records).toEqual((await readContent(dump, 'history.xml')).records);
    expect(records).toHaveLength(2);
  });

  it.skipIf(isWindows)('has its symbolic links counted', async () => {
    const folder = folderOf({ 'in/b.fa': FASTA });
    symlinkSync('b.fa', join(folder, 'in/a.fa'));
    filtered(`${SEVEN_ZIP} a -snl out.7z in`, '', folder);
    const { records, notices } = await read(join(folder, 'out.7z'));
    expect(records).toMatchObject(RECORDS);
    expect(notices.join()).toMatch(/Skipped 1 symbolic link.*a\.fa/);
  });

  it.each(['-psecret', '-psecret -mhe'])(
    'made with %s is said to need a password',
    async (options) => {
      await expect(readContent(sevenZipOf({ 'a.fa': FASTA }, options))).rejects.toThrow(
        'input is protected by a password',
      );
    },
  );

  it('has what follows it counted, and is refused if that is another archive', async () => {
    const one = sevenZipOf({ 'a.fa': FASTA });
    const { notices } = await readContent(
      Buffer.concat([one, Buffer.from('junk'), Buffer.alloc(9)]),
    );
    expect(notices.join()).toContain('Skipped 4 bytes after the end of an archive');
    await expect(readContent(Buffer.concat([one, one]))).rejects.toThrow('several 7z archives');
  });

  it('is refused if it is cut, or is a first volume', async () => {
    const cut = sevenZipOf({ 'a.fa': FASTA }).subarray(0, -10);
    for (const length of [10, 31, cut.length])
      await expect(readContent(cut.subarray(0, length))).rejects.toThrow('input is truncated');
    await expect(readContent(cut, 'all.7z.001')).rejects.toThrow('one part of a split archive');
  });

  it.each(['first', 'last'])('is refused if a letter of its %s file has changed', async (name) => {
    const files = { 'a.fa': '>first\nACGTACGTAC\n', 'b.fa': '>last\nACGTACGTAC\n' };
    const packed = sevenZipOf(files, '-m0=Copy');
    packed.write('T', packed.indexOf('AC', packed.indexOf(`>${name}`)));
    await expect(readContent(packed)).rejects.toThrow('input is corrupt');
  });
});
