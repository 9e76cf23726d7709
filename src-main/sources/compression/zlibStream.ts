import type { Transform } from 'node:stream';
import type { Zlib } from 'node:zlib';
import { ByteReader, type Chunks } from '../files/byteReader.ts';
import { DataFollows } from './failures.ts';

export const ZLIB_OPTIONS = { chunkSize: 1 << 18 };

/** What one of Node's decoders makes of `reader`. What follows the end of its data is left there. */
export async function* through(zlib: Transform & Zlib, reader: ByteReader): AsyncGenerator<Buffer> {
  let abandoned = false;
  let resume = (): void => undefined;
  zlib.on('close', () => resume());

  async function feed(): Promise<void> {
    let fed = 0;
    for await (const chunk of reader) {
      if (abandoned) return;
      if (!zlib.destroyed)
        await new Promise<void>((done) => zlib.write(chunk, (resume = () => done())));
      if (abandoned) return;
      const used = zlib.bytesWritten - fed;
      fed += chunk.length;
      if (used >= chunk.length) continue;
      reader.putBack(chunk.subarray(used));
      break;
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

/** The same for `chunks` that are all one stream, but for zeros. */
export async function* throughWhole(
  zlib: Transform & Zlib,
  chunks: Chunks,
): AsyncGenerator<Buffer> {
  const reader = new ByteReader(chunks);
  yield* through(zlib, reader);
  if (await reader.skipZeros()) throw new DataFollows();
}
