// Each decoder at the edge of its range, against the program that defines the format.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { unzstdBySevenZip } from '../../../src-main/sources/compression/zstd.ts';
import { ByteReader } from '../../../src-main/sources/files/byteReader.ts';
import { members } from '../../../src-main/sources/files/members.ts';
import { Notices } from '../../../src-main/sources/files/notices.ts';
import { DATA, onPath, SEVEN_ZIP } from '../../support/tools.ts';
import { fileOf, filtered, folderOf, inChunks } from '../files/scratch.ts';
import { bases, noise, unpacked } from './packing.ts';

const MIB = 1 << 20;

/** Noise, and the same again `distance` bytes later. The `>` keeps it from being taken for UTF-16. */
function repeatAt(distance, length = 200_000) {
  const bytes = Buffer.alloc(distance + length, '>');
  for (const at of [0, distance]) noise(length).copy(bytes, at);
  return { bytes, length };
}

async function digest(chunks) {
  const hash = createHash('sha1');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

async function* contentOf(packed) {
  const file = { path: fileOf(packed), name: '', label: '', explicit: true, size: packed.length };
  for await (const { bytes } of members([file], new Notices())) yield* bytes;
}

function pack(command, bytes) {
  const folder = folderOf({});
  const piped = filtered(command, bytes, folder);
  const written = ['out.7z', 'out.zip'].map((name) => join(folder, name)).find(existsSync);
  return written ? readFileSync(written) : piped;
}

const EDGES = [
  ['gzip -9', 32_000, 20_000],
  ['zstd -1 --long=25', 31 * MIB],
  ['zstd -1 --long=27', 40 * MIB],
  ['zstd -1 --long=27 --no-check', 127 * MIB],
  ['zstd -1 --long=31', 140 * MIB],
  [`zstd -1 --long=31 --stream-size=${140 * MIB + 200_000}`, 140 * MIB],
  ['xz --lzma2=preset=0,dict=96MiB', 95 * MIB],
  ['xz -Csha256 --lzma2=preset=0,dict=1536MiB', 140 * MIB],
  [`${SEVEN_ZIP} a -si -mx1 -md=128m -mmt=1 out.7z`, 100 * MIB],
  [`${SEVEN_ZIP} a -sia -mm=Deflate64 out.zip`, 64_000, 20_000],
] as const;

for (const [command, distance, length] of EDGES) {
  it.skipIf(!onPath(command.split(' ')[0]))(
    `follows a repeat ${distance} bytes back, from \`${command}\``,
    async () => {
      const sample = repeatAt(distance, length);
      const packed = pack(command, sample.bytes);
      // Else the program did not use the repeat, and this proves nothing.
      expect(packed.length).toBeLessThan(1.5 * sample.length);
      expect(await digest(contentOf(packed))).toBe(await digest([sample.bytes]));
    },
  );
}

describe.skipIf(!onPath('zstd'))('zstd', () => {
  const withoutNode = (packed) => unzstdBySevenZip(new ByteReader(inChunks(packed, [1 << 16])));

  it('is read on a Node that has no decoder for it, through far repeats, frames and padding', async () => {
    const { bytes } = repeatAt(140 * MIB);
    const frames = [filtered('zstd -1 --long=30', bytes), Buffer.alloc(9), filtered('zstd', 'end')];
    expect(await digest(withoutNode(Buffer.concat(frames)))).toBe(await digest([bytes, 'end']));
    frames[0][1000] ^= 1;
    await expect(digest(withoutNode(frames[0]))).rejects.toThrow(/CRC|Data Error/);
  });

  it('is not called corrupt when it needs a dictionary', async () => {
    const samples = Array.from({ length: 99 }, (_, i) => [`${i}`, `>${i}\n${bases(300 + i)}`]);
    const folder = folderOf(Object.fromEntries(samples));
    filtered('zstd --train -r . --maxdict=2000 -o words', '', folder);
    await expect(unpacked(filtered('zstd -D words', 'ACGT', folder))).rejects.toThrow(
      'needs a zstd dictionary',
    );
  });
});

for (const command of ['bzip2 -9', 'lbzip2 -9']) {
  it.skipIf(!onPath(command.split(' ')[0]))(
    `reads the fullest blocks of \`${command}\``,
    async () => {
      const runs = [4, 5, 255, 256, 259, 260, 50_000_000].map((length, i) =>
        Buffer.alloc(length, i),
      );
      const bytes = Buffer.concat([noise(1_900_000), ...runs, Buffer.alloc(900_000, 'ACG')]);
      expect((await unpacked(filtered(command, bytes))).equals(bytes)).toBe(true);
    },
  );
}

const LONG_WINDOW = join(DATA, '../cases/genomes/long-window.fasta.zst');

it.skipIf(!existsSync(LONG_WINDOW) || !onPath('zstd'))(
  'reads genomes packed by `zstd --long`',
  async () => {
    const packed = readFileSync(LONG_WINDOW);
    expect(await digest(contentOf(packed))).toBe(
      await digest([filtered('zstd -d --long=31', packed)]),
    );
  },
);
