import type { Transform } from 'node:stream';
import type { Zlib } from 'node:zlib';
import type { Chunks } from '../files/byteReader.ts';
import { DataFollows } from './failures.ts';

export const ZLIB_OPTIONS = { chunkSize: 1 << 18 };

/** What one of Node's decoders makes of `chunks`. Only zeros may follow the end of its data. */
export async function* through(zlib: Transform & Zlib, chunks: Chunks): AsyncGenerator<Buffer> {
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
      if (unused.some((byte) => byte !== 0)) throw new DataFollows();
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
