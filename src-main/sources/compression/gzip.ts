import { createGunzip, createInflateRaw, type Gunzip, type InflateRaw } from 'node:zlib';
import { type Chunks, CutOff } from '../files/byteReader.ts';

const OPTIONS = { chunkSize: 1 << 18 };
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
  yield* through(createGunzip(OPTIONS), watched());
  if (endsInFullBgzfBlock(tail)) throw new CutOff();
}

export function inflate(chunks: Chunks): Chunks {
  return through(createInflateRaw(OPTIONS), chunks);
}

/** Cut between two blocks, bgzip is still valid gzip; only its empty last block is missing. */
function endsInFullBgzfBlock(tail: Buffer): boolean {
  const field = tail.lastIndexOf(BGZF_FIELD);
  if (field < 0 || field + 8 > tail.length) return false;
  const blockEnd = field - 10 + tail.readUInt16LE(field + 6) + 1;
  return blockEnd === tail.length && tail.readUInt32LE(tail.length - 4) > 0;
}

async function* through(zlib: Gunzip | InflateRaw, chunks: Chunks): AsyncGenerator<Buffer> {
  let abandoned = false;
  let resume = (): void => undefined;
  zlib.on('close', () => resume());

  async function feed(): Promise<void> {
    let fed = 0;
    for await (const chunk of chunks) {
      if (abandoned) return;
      if (fed === zlib.bytesWritten && !zlib.destroyed) {
        await new Promise<void>((done) => zlib.write(chunk, (resume = () => done())));
      }
      if (abandoned) return;
      // zlib stops without complaint at a zero after a member, whatever follows.
      const unused = chunk.subarray(Math.max(0, zlib.bytesWritten - fed));
      if (unused.some((byte) => byte !== 0)) throw new Error('data follows its end');
      fed += chunk.length;
    }
    zlib.end();
  }

  const feeding = feed();
  feeding.catch((error: Error) => zlib.destroy(error));
  try {
    yield* zlib;
    await feeding;
  } finally {
    abandoned = true;
    zlib.destroy();
  }
}
