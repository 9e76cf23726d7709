import { AmbitError } from '../../common/errors.ts';
import { decodeText } from '../text/decodeText.ts';
import { UTF16_SAMPLE_BYTES, utf16Of } from '../text/utf16.ts';
import type { ByteReader, Chunks } from './byteReader.ts';

const LF = 10;
const CR = 13;

/** Turns UTF-16 into UTF-8 and drops a byte-order mark; other bytes pass unchanged. */
export async function* narrowBytes(
  reader: ByteReader,
  path: string,
  given?: string,
): AsyncGenerator<Buffer> {
  const head = await reader.peek(UTF16_SAMPLE_BYTES);
  const mark = head.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') {
    throw new AmbitError(`${path} is encoded as UTF-32. Save it as UTF-8.`);
  }
  const encoding = utf16Of(head, given);
  if (!encoding) {
    if (mark.startsWith('efbbbf')) await reader.skip(3);
    return yield* reader;
  }
  const decoder = new TextDecoder(encoding);
  for await (const chunk of reader) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  if (decoder.decode() !== '') {
    throw new AmbitError(`${path} is cut off: it ends in the middle of a UTF-16 character.`);
  }
}

/** CRLF and CR become LF. */
export async function* unixLines(chunks: Chunks): AsyncGenerator<Buffer> {
  let afterCr = false;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    const rest: Buffer = afterCr && chunk[0] === LF ? chunk.subarray(1) : chunk;
    afterCr = chunk[chunk.length - 1] === CR;
    yield rest.includes(CR) ? withoutCr(rest) : rest;
  }
}

function withoutCr(chunk: Buffer): Buffer {
  const result = Buffer.allocUnsafe(chunk.length);
  let length = 0;
  for (let i = 0; i < chunk.length; i++) {
    const byte = chunk[i];
    result[length++] = byte === CR ? LF : byte;
    if (byte === CR && i + 1 < chunk.length && chunk[i + 1] === LF) i++;
  }
  return result.subarray(0, length);
}

/** One line as UTF-8, or as Windows-1252 where it is not. */
export function decodeLine(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString('utf8', start, end);
  if (!text.includes('\ufffd')) return text;
  return decodeText(bytes.subarray(start, end))?.text ?? text;
}
