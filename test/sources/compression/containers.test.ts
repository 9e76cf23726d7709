import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { onPath } from '../../support/tools.ts';
import { decompress } from '../../../src-main/sources/compression/containers.ts';
import { ByteReader } from '../../../src-main/sources/files/byteReader.ts';
import { fileOf, filtered, folderOf, inChunks, read, readContent } from '../files/scratch.ts';
import { FASTA, RECORDS } from '../sequences/samples.ts';

const noise = (length: number) => createHash('shake128', { outputLength: length }).digest();
const bases = (length: number) =>
  Buffer.from(noise(length).map((byte) => [65, 67, 71, 84][byte & 3]));

/** Incompressible bytes, long runs, near repeats and plain letters: every kind of block. */
const MIXED = Buffer.concat([
  noise(140_000),
  Buffer.alloc(300_000, 'N'),
  ...Array.from({ length: 250 }, (_, i) => Buffer.concat([bases(20_000 - i), noise(i % 7)])),
  bases(50_001),
]);

async function unpacked(bytes: Buffer, sizes = [1 << 16]): Promise<Buffer> {
  return buffer((await decompress(new ByteReader(inChunks(bytes, sizes)), 'input'))!);
}

const COMMANDS = {
  gzip: ['gzip -1'],
  xz: [
    'xz -0',
    'xz -0 -Ccrc32 -T2 --block-size=1MiB',
    'xz --lzma2=preset=0,lc=1,lp=2,pb=4',
    'xz -1 -Cnone',
  ],
  zstd: ['zstd -1', 'zstd -7 --no-check', `zstd --stream-size=${MIXED.length}`],
  bzip2: ['bzip2 -1'],
};

for (const [tool, commands] of Object.entries(COMMANDS)) {
  describe.skipIf(!onPath(tool))(tool, () => {
    it.each(commands)('gives back what `%s` packed', async (command) => {
      expect((await unpacked(filtered(command, MIXED))).equals(MIXED)).toBe(true);
    });

    it('is recognised by content, and read through all its members', async () => {
      const parts = [FASTA.slice(0, 25), '', FASTA.slice(25)].map((part) => filtered(tool, part));
      expect((await readContent(Buffer.concat(parts), 'plain.txt')).records).toMatchObject(RECORDS);
    });

    it('gives the same bytes for any length and any chunks', async () => {
      const sizes = fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1 });
      await fc.assert(
        fc.asyncProperty(fc.nat(200), sizes, async (length, sizes) => {
          const packed = filtered(tool, bases(length));
          const twice = await unpacked(Buffer.concat([packed, packed]), sizes);
          expect(twice.toString()).toBe(bases(length).toString().repeat(2));
        }),
        { seed: 6, numRuns: 25 },
      );
    });

    it('is refused as truncated wherever it is cut', async () => {
      const packed = filtered(tool, FASTA);
      for (let length = 5; length < packed.length; length++) {
        await expect(unpacked(packed.subarray(0, length)), `${length}`).rejects.toThrow(
          'input is truncated',
        );
      }
    });

    it('never gives other bytes after one is changed', async () => {
      const packed = filtered(tool, FASTA);
      for (let at = 8; at < packed.length; at++) {
        const changed = Buffer.from(packed);
        changed[at] ^= 1 << (at % 8);
        const outcome = await unpacked(changed).then(String, (error) => error.message);
        if (outcome !== FASTA) expect(outcome).toMatch(/^input is (corrupt|truncated)/);
      }
    });

    it('lets an outer layer explain its own damage', async () => {
      const wrapped = gzipSync(filtered(tool, bases(400_000)));
      await expect(readContent(wrapped.subarray(0, -4))).rejects.toThrow('its gzip data ends');
    });

    it('is refused if other data follows it', async () => {
      const joined = Buffer.concat([filtered(tool, FASTA), Buffer.alloc(4), Buffer.from(FASTA)]);
      await expect(unpacked(joined)).rejects.toThrow('input is corrupt');
    });
  });
}

it.skipIf(!onPath('xz'))('gives highly packed xz data in small chunks', async () => {
  const packed = filtered('xz -0', Buffer.alloc(20_000_000, 'N'));
  const lengths: number[] = [];
  for await (const chunk of (await decompress(new ByteReader(inChunks(packed, [1e6])), 'input'))!)
    lengths.push(chunk.length);
  expect(lengths.reduce((sum, length) => sum + length)).toBe(20_000_000);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(1 << 20);
});

describe.skipIf(!onPath('xz'))('xz in particular', () => {
  it('is read inside another layer of xz', async () => {
    const text = `>a\n${bases(600_000)}\n`;
    const { records } = await readContent(filtered('xz -0', filtered('xz -0', text)));
    expect(records).toEqual((await readContent(text)).records);
  });

  it.each(['xz -Csha256', 'xz --delta --lzma2=preset=0'])(
    'packed by `%s` is refused with advice',
    async (command) => {
      await expect(unpacked(filtered(command, FASTA))).rejects.toThrow('Unpack it first.');
    },
  );
});

describe('gzip in particular', () => {
  function bgzfBlock(text: string): Buffer {
    const body = gzipSync(text).subarray(10);
    const header = Buffer.from('1f8b08040000000000ff0600424302000000', 'hex');
    header.writeUInt16LE(header.length + body.length - 1, 16);
    return Buffer.concat([header, body]);
  }

  it('notices a bgzip file cut between two blocks', async () => {
    const whole = Buffer.concat([bgzfBlock(FASTA), bgzfBlock('')]);
    expect((await readContent(whole)).records).toMatchObject(RECORDS);
    await expect(readContent(bgzfBlock(FASTA))).rejects.toThrow('is truncated');
  });

  it('allows padding with zeros, and a second layer', async () => {
    const padded = Buffer.concat([gzipSync(gzipSync(FASTA)), Buffer.alloc(200_000)]);
    expect((await readContent(padded)).records).toMatchObject(RECORDS);
  });

  it('blames the packing, not the letters, for damage that the parser meets first', async () => {
    const packed = gzipSync(`>a\n${bases(2_000_000)}`.replace(/(.{80})/g, '$1\n'), { level: 0 });
    packed[1000] = 33;
    await expect(readContent(packed)).rejects.toThrow('is corrupt');
  });
});

describe('archives', () => {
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
    expect(notices).toEqual([expect.stringMatching(/^Skipped 3 files without sequences/)]);
  });

  it('let the type choose between the genomes and proteins of a download', async () => {
    const path = fileOf(zipSync({ ...DOWNLOAD, 'data/protein.faa': Buffer.from('>p\nMELQ\n') }));
    await expect(read(path)).rejects.toThrow(/protein\.faa, line 1: .* looks like protein/);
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

  it.skipIf(!onPath('tar')).each(['gnu', 'pax', 'ustar'])(
    'may be tar in the %s form',
    async (form) => {
      const deep = `${'folder/'.repeat(20)}a.fa`;
      const folder = folderOf({ README: 'Read me.', [deep]: FASTA });
      const tar = filtered(`tar --format=${form} -cf - README folder`, '', folder);
      const { records } = await readContent(gzipSync(tar));
      expect(records).toMatchObject(
        RECORDS.map((record) => ({ ...record, metadata: { file: 'a.fa' } })),
      );
      expect((await readContent(tar, 'all.tar', { type: 'text' })).records[1].name).toBe(deep);
      await expect(readContent(tar.subarray(0, 1024))).rejects.toThrow('is truncated');
    },
  );
});
