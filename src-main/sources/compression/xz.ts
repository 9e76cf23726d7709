import type * as Lzma from '@napi-rs/lzma';
import { createRequire } from 'node:module';
import { type Chunks, CutOff } from '../files/byteReader.ts';

// The package's entry requires an ES module, which Electron 33 cannot; the binding beside it loads.
const entry = createRequire(import.meta.url).resolve('@napi-rs/lzma');
const { xz } = createRequire(entry)('./index.js') as typeof Lzma;

const ENDED_EARLY = 'failed to fill whole buffer';

/** Every stream of an xz file. Not by `XzDecompressor`, whose `finish` gives nearly all at once. */
export async function* unxz(chunks: Chunks): AsyncGenerator<Buffer> {
  const source = chunks[Symbol.asyncIterator]();
  // The library would hand back only the message of an error from an outer layer.
  let sourceError: unknown;
  let endInput = (): void => undefined;
  let ended = false;
  const input = new ReadableStream<Uint8Array>({
    start(controller) {
      endInput = () => {
        if (!ended) controller.close();
        ended = true;
      };
    },
    async pull(controller) {
      const next = await source.next().catch((error: unknown) => void (sourceError = error));
      if (!next || next.done) endInput();
      else if (!ended) controller.enqueue(next.value);
    },
  });
  try {
    // Its types promise Buffers, but it gives plain arrays.
    for await (const bytes of xz.decompressStream(input)) {
      yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    }
  } catch (error) {
    throw sourceError ?? ((error as Error).message.includes(ENDED_EARLY) ? new CutOff() : error);
  } finally {
    // Otherwise the library's thread goes on waiting for an idle pipe.
    endInput();
  }
  if (sourceError) throw sourceError;
}
