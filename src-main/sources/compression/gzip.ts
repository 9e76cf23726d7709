import { createGunzip, createInflateRaw } from 'node:zlib';
import { ByteReader, type Chunks, CutOff } from '../files/byteReader.ts';
import { through, throughWhole, ZLIB_OPTIONS } from './zlibStream.ts';

const LARGEST_BGZF_BLOCK = 1 << 16;
/** The extra field of a bgzip block, which stands 10 bytes in and ends with the block's size. */
const BGZF_FIELD = Buffer.from('060042430200', 'hex');

/** Every member of a gzip or bgzip stream. */
export async function* gunzip(chunks: Chunks): AsyncGenerator<Buffer> {
  let tail: Buffer = Buffer.alloc(0);
  async function* watched(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      const recent = chunk.length < LARGEST_BGZF_BLOCK ? Buffer.concat([tail, chunk]) : chunk;
      tail = recent.subarray(-LARGEST_BGZF_BLOCK);
      yield chunk;
    }
  }
  const reader = new ByteReader(watched());
  // zlib goes on from member to member, but stops at padding.
  while (await reader.skipZeros()) yield* through(createGunzip(ZLIB_OPTIONS), reader);
  if (endsInFullBgzfBlock(tail)) throw new CutOff();
}

export function inflate(chunks: Chunks): Chunks {
  return throughWhole(createInflateRaw(ZLIB_OPTIONS), chunks);
}

/** Cut between two blocks, bgzip is still valid gzip; only its empty last block is missing. */
function endsInFullBgzfBlock(tail: Buffer): boolean {
  const field = tail.lastIndexOf(BGZF_FIELD);
  if (field < 0 || field + 8 > tail.length) return false;
  const blockEnd = field - 10 + tail.readUInt16LE(field + 6) + 1;
  return blockEnd === tail.length && tail.readUInt32LE(tail.length - 4) > 0;
}
