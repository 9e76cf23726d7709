import { createRequire } from 'node:module';
import type * as Library from 'xz-decompress';
import { type ByteReader, CutOff } from '../files/byteReader.ts';
import { Unsupported } from './failures.ts';

/** The library's messages end in the decoder's status. */
const UNKNOWN_OPTION = 'error code 6';
const NEEDS_MORE_INPUT = 'error code 8';

/** Every stream of an xz file. */
export async function* unxz(reader: ByteReader): AsyncGenerator<Buffer> {
  const { XzReadableStream } = ownCopyOfLibrary();
  const source = reader[Symbol.asyncIterator]();
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const next = await source.next();
    if (next.done) controller.close();
    else controller.enqueue(next.value);
  }
  try {
    for await (const bytes of new XzReadableStream(
      new ReadableStream({ pull }, { highWaterMark: 0 }),
    )) {
      if (bytes.length > 0) yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    }
  } catch (error) {
    const { message } = error as Error;
    if (message.endsWith(UNKNOWN_OPTION))
      throw new Unsupported('is xz with a SHA-256 check or an extra filter');
    throw message.endsWith(NEEDS_MORE_INPUT) ? new CutOff() : error;
  }
}

/** One copy decodes one stream at a time, and would wait for ever on an xz file inside another. */
function ownCopyOfLibrary(): typeof Library {
  const require = createRequire(import.meta.url);
  const library = require('xz-decompress') as typeof Library;
  Reflect.deleteProperty(require.cache, require.resolve('xz-decompress'));
  return library;
}
