import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { onPath, SEVEN_ZIP } from '../../support/tools.ts';
import { fileOf, filtered, folderOf, read, readContent } from '../files/scratch.ts';
import { FASTA, RECORDS } from '../sequences/samples.ts';
import { noise } from './packing.ts';

describe('zip archives', () => {
  const DOWNLOAD = {
    'README.md': Buffer.from('# Genomes\n\n> A note\n'),
    'data/report.jsonl': Buffer.from('{"a":1}\n'),
    'data/g10/genomic.fna': Buffer.from('>ten\nACGTACGTACGT\n'),
    'data/g2/genomic.fna.gz': gzipSync('>two\nACGTACGTACGA\n'),
    'data/g3/genomic.fna': Buffer.from('>three\nACGTACGTACGC\n'),
    'md5sum.txt': Buffer.from('0cc175b9  data/report.jsonl\n'),
    '__MACOSX/._genomic.fna': Buffer.alloc(20),
  };

  it('read the sequences of a download and skip the rest', async () => {
    const { records, notices, files } = await readContent(zipSync(DOWNLOAD));
    expect(records.map(({ name, metadata }) => [name, metadata.file])).toEqual([
      ['two', 'genomic.fna.gz'],
      ['three', 'g3/genomic.fna'],
      ['ten', 'g10/genomic.fna'],
    ]);
    expect(files).toBe(3);
    expect(notices).toEqual([
      expect.stringMatching(/^Skipped 1 hidden item.*__MACOSX/),
      expect.stringMatching(/^Skipped 3 files without sequences/),
    ]);
  });

  it('let the type choose between the genomes and proteins of a download', async () => {
    const path = fileOf(zipSync({ ...DOWNLOAD, 'data/protein.faa': Buffer.from('>p\nMELQ\n') }));
    expect((await read(path)).notices.join()).toMatch(/Left out 1 file of proteins.*protein\.faa/);
    expect((await read(path, { type: 'dna' })).records).toHaveLength(3);
    expect((await read(path, { type: 'protein' })).records).toMatchObject([{ text: 'MELQ' }]);
  });

  it('keep apart the equal names of two archives, one of them compressed', async () => {
    const zip = zipSync({ 'genomic.fna': Buffer.from('>a\nACGT\n') });
    const { records } = await read(folderOf({ 'a.zip': zip, 'b.zip.gz': gzipSync(zip) }));
    expect(records.map(({ metadata }) => metadata.file)).toEqual([
      'a.zip/genomic.fna',
      'b.zip.gz/genomic.fna',
    ]);
  });

  it('are refused if cut or changed', async () => {
    const zip = Buffer.from(zipSync({ 'a.fa': Buffer.from(FASTA) }, { level: 0 }));
    await expect(readContent(zip.subarray(0, -30))).rejects.toThrow('input is truncated');
    zip[zip.indexOf('TTGACC')] = 65;
    await expect(readContent(zip)).rejects.toThrow('input/a.fa is corrupt');
  });
});

describe('the end of a zip archive', () => {
  const zip = zipSync({ 'a.fa': Buffer.from(FASTA) });

  it.each([1, 10_240, 300_000])('may be padded with %d zeros', async (zeros) => {
    const { records, notices } = await readContent(Buffer.concat([zip, Buffer.alloc(zeros)]));
    expect(records).toMatchObject(RECORDS);
    expect(notices).toEqual((await readContent(zip)).notices.map(() => expect.any(String)));
  });

  it('may be followed by other bytes, which are counted', async () => {
    const { records, notices } = await readContent(Buffer.concat([zip, Buffer.from('\r\n')]));
    expect(records).toMatchObject(RECORDS);
    expect(notices.join()).toContain('Skipped 2 bytes after the end of an archive');
  });

  it.each([0, 1])('may state %d entries where there are three, as counts wrap', async (count) => {
    const three = Buffer.from(
      zipSync(Object.fromEntries(['a', 'b', 'c'].map((name) => [name, Buffer.from(FASTA)]))),
    );
    for (const at of [14, 12]) three.writeUInt16LE(count, three.length - at);
    expect((await readContent(three)).files).toBe(3);
  });

  it('is not taken for that of an archive before it', async () => {
    const other = zipSync({ 'b.fa': Buffer.from(FASTA) });
    await expect(readContent(Buffer.concat([zip, other]))).rejects.toThrow('several zip archives');
  });
});

it('counts the symbolic links of a zip archive', async () => {
  const link = [Buffer.from('a.fa'), { os: 3, attrs: 0o120777 << 16 }];
  const { records, notices } = await readContent(
    zipSync({ 'a.fa': Buffer.from(FASTA), 'b.fa': link }),
  );
  expect(records).toMatchObject(RECORDS);
  expect(notices.join()).toMatch(/Skipped 1 symbolic link.*b\.fa/);
});

describe.skipIf(!onPath('zip'))('what zip writes', () => {
  const folder = folderOf({ 'a.fa': FASTA, 'noise.bin': noise(200_000) });

  it.each(['zip - a.fa', 'zip -fz -0 z64.zip a.fa', 'zip -Z bzip2 bz.zip a.fa'])(
    'is read: %s',
    async (command) => {
      const piped = filtered(command, '', folder);
      const name = command.split(' ').find((word) => word.endsWith('.zip'));
      const { records } = await readContent(name ? readFileSync(join(folder, name)) : piped);
      expect(records).toMatchObject(RECORDS);
    },
  );

  it('is not taken for one archive when two Zip64 ones are joined', async () => {
    filtered('zip -fz one.zip a.fa', '', folder);
    const one = readFileSync(join(folder, 'one.zip'));
    await expect(readContent(Buffer.concat([one, one]))).rejects.toThrow('several zip archives');
  });

  it('is not called corrupt when it is encrypted or split', async () => {
    await expect(readContent(filtered('zip -P secret - a.fa', '', folder))).rejects.toThrow(
      'protected by a password',
    );
    filtered('zip -s 64k parts.zip noise.bin a.fa', '', folder);
    await expect(read(join(folder, 'parts.z01'))).rejects.toThrow('one part of a split archive');
  });
});

it.skipIf(!SEVEN_ZIP).each(['Deflate64', 'BZip2', 'LZMA', 'PPMd', 'xz'])(
  'a zip archive may be packed by %s',
  async (method) => {
    const folder = folderOf({ 'in/a.fa': FASTA.repeat(50), 'in/.b.fa': FASTA });
    filtered(`${SEVEN_ZIP} a -mm=${method} out.zip in`, '', folder);
    const { records, notices } = await read(join(folder, 'out.zip'));
    expect(records).toMatchObject(Array(50).fill(RECORDS).flat());
    expect(notices.join()).toMatch(/Skipped 1 hidden item/);
  },
);
