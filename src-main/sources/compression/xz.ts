import { crc32 } from 'node:zlib';
import type { ByteReader } from '../files/byteReader.ts';
import {
  type Checksum,
  crc32Checksum,
  crc64Checksum,
  expectDigest,
  sha256Checksum,
} from './checksums.ts';
import { Unsupported } from './containers.ts';
import { unlzma2 } from './lzma2.ts';

const MAGIC = 'fd377a585a00';
const LZMA2_FILTER = 0x21;
const CHECKS: Record<number, (() => Checksum) | undefined> = {
  0: () => ({ update: () => undefined, digest: () => Buffer.alloc(0) }),
  1: crc32Checksum,
  4: crc64Checksum,
  10: sha256Checksum,
};

/** Every stream of an xz file. Memory follows the dictionary's size, not the content's. */
export async function* unxz(reader: ByteReader): AsyncGenerator<Buffer> {
  do {
    const header = await reader.read(12);
    if (header.toString('hex', 0, 6) !== MAGIC) throw new Error('data follows its end');
    checkCrc(header.subarray(6));
    const newChecksum = CHECKS[header[7]];
    if (!newChecksum) throw new Unsupported('has an unknown kind of checksum');
    let blocks = 0;
    for (; (await reader.peek(1))[0] !== 0; blocks++) yield* block(reader, newChecksum());
    await checkIndex(reader, blocks);
    const footer = await reader.read(12);
    if (
      footer.readUInt32LE() !== crc32(footer.subarray(4, 10)) ||
      footer.toString('latin1', 10) !== 'YZ'
    ) {
      throw new Error('bad footer');
    }
    while ((await reader.peek(1))[0] === 0) await reader.skip(1);
  } while (!(await reader.atEnd()));
}

async function* block(reader: ByteReader, checksum: Checksum): AsyncGenerator<Buffer> {
  const [words = 0] = await reader.peek(1);
  const header = await reader.read(4 * (words + 1));
  checkCrc(header);
  const flags = header[1];
  let at = 2;
  for (const sizeFlag of [0x40, 0x80]) if (flags & sizeFlag) while (header[at++] & 0x80);
  if (flags & 3 || header[at] !== LZMA2_FILTER)
    throw new Unsupported('uses a filter besides LZMA2');
  const sizeCode = header[at + 2];
  const dictionarySize = (2 + (sizeCode & 1)) * 2 ** (11 + (sizeCode >> 1));

  const start = reader.position;
  for await (const chunk of unlzma2(reader, dictionarySize)) {
    checksum.update(chunk);
    yield chunk;
  }
  await reader.skip((start - reader.position) & 3);
  await expectDigest(checksum, reader);
}

/** The index lists two sizes for each block; its count shows whether a whole block was lost. */
async function checkIndex(reader: ByteReader, blocks: number): Promise<void> {
  const start = reader.position;
  const checksum = crc32Checksum();
  async function readNumber(): Promise<number> {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = await reader.read(1);
      checksum.update(byte);
      value += (byte[0] & 127) * scale;
      if (byte[0] < 128) return value;
    }
  }
  await readNumber();
  if ((await readNumber()) !== blocks) throw new Error('a block is missing');
  for (let i = 0; i < 2 * blocks; i++) await readNumber();
  checksum.update(await reader.read((start - reader.position) & 3));
  await expectDigest(checksum, reader);
}

function checkCrc(bytes: Buffer): void {
  if (crc32(bytes.subarray(0, -4)) !== bytes.readUInt32LE(bytes.length - 4)) {
    throw new Error('bad header');
  }
}
