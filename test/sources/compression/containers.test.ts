import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { onPath } from '../../support/tools.ts';
import { decompress } from '../../../src-main/sources/compression/containers.ts';
import { ByteReader } from '../../../src-main/sources/files/byteReader.ts';
import { filtered, inChunks, readContent } from '../files/scratch.ts';
import { FASTA, RECORDS } from '../sequences/samples.ts';
import { bases, noise, unpacked } from './packing.ts';

/** Incompressible bytes, long runs, near repeats and plain letters: every kind of block. */
const MIXED = Buffer.concat([
  noise(140_000),
  Buffer.alloc(300_000, 'N'),
  ...Array.from({ length: 250 }, (_, i) => Buffer.concat([bases(20_000 - i), noise(i % 7)])),
  bases(50_001),
]);

const COMMANDS = {
  gzip: ['gzip -1'],
  xz: [
    'xz -0',
    'xz -0 -Ccrc32 -T2 --block-size=1MiB',
    'xz --lzma2=preset=0,lc=1,lp=2,pb=4',
    'xz -1 -Cnone',
    'xz -0 -Csha256',
    'xz --delta --lzma2=preset=0',
    'xz --x86 --arm --lzma2=preset=0',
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
        if (outcome !== FASTA)
          expect(outcome).toMatch(/^input (is corrupt|is truncated|.* Unpack it first)/);
      }
    });

    it('lets an outer layer explain its own damage', async () => {
      const wrapped = gzipSync(filtered(tool, bases(400_000)));
      await expect(readContent(wrapped.subarray(0, -4))).rejects.toThrow('its gzip data ends');
    });

    it.each([4, 10_240, 3_000_000])('may be padded with %d zeros', async (zeros) => {
      const padded = Buffer.concat([filtered(tool, FASTA), Buffer.alloc(zeros)]);
      expect(String(await unpacked(padded))).toBe(FASTA);
      const twice = Buffer.concat([padded, padded]);
      for (const sizes of [[1 << 16], [padded.length - zeros, 1 << 16]])
        expect(String(await unpacked(twice, sizes))).toBe(FASTA + FASTA);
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
