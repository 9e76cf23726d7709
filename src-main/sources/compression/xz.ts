import { createRequire } from 'node:module';
import { crc32 } from 'node:zlib';
import type * as Library from 'xz-decompress';
import { type ByteReader, CutOff } from '../files/byteReader.ts';
import { Unsupported } from './containers.ts';

const MAGIC = 'fd377a585a00';
const FOOTER_BYTES = 12;
const PIECE_BYTES = 1 << 16;
const SHA256_CHECK = 10;
const UNKNOWN_OPTION = 'error code 6';

/** Every stream of an xz file. The library stops after one, so it is given one at a time. */
export async function* unxz(reader: ByteReader): AsyncGenerator<Buffer> {
  const { XzReadableStream } = ownCopyOfLibrary();
  do {
    const header = await reader.peek(8);
    if (!MAGIC.startsWith(header.toString('hex', 0, 6))) throw new Error('other data follows it');
    if (header[7] === SHA256_CHECK) throw new Unsupported('is xz with a SHA-256 check');
    try {
      for await (const bytes of new XzReadableStream(oneStream(reader))) {
        if (bytes.length > 0) yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      }
    } catch (error) {
      const isFiltered = (error as Error).message.endsWith(UNKNOWN_OPTION);
      throw isFiltered ? new Unsupported('is xz with an extra filter') : error;
    }
    while ((await reader.peek(1))[0] === 0) await reader.skip(1);
  } while (!(await reader.atEnd()));
}

/** One copy decodes one stream at a time, and would wait for ever on an xz file inside another. */
function ownCopyOfLibrary(): typeof Library {
  const require = createRequire(import.meta.url);
  const library = require('xz-decompress') as typeof Library;
  Reflect.deleteProperty(require.cache, require.resolve('xz-decompress'));
  return library;
}

/** A piece ends wherever a stream might, and none is read ahead, so the next stream stays in `reader`. */
function oneStream(reader: ByteReader): ReadableStream<Uint8Array> {
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const bytes = await reader.peek(PIECE_BYTES + FOOTER_BYTES);
    if (bytes.length === 0) throw new CutOff();
    controller.enqueue(await reader.read(footerEnd(bytes) ?? Math.min(bytes.length, PIECE_BYTES)));
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/** A footer starts at a multiple of four bytes, with a checksum, and ends in "YZ". */
function footerEnd(bytes: Buffer): number | undefined {
  for (let at = bytes.indexOf('YZ', 10); at >= 0; at = bytes.indexOf('YZ', at + 1)) {
    const isFooter =
      at % 4 === 2 && bytes.readUInt32LE(at - 10) === crc32(bytes.subarray(at - 6, at));
    if (isFooter) return at + 2;
  }
  return undefined;
}
