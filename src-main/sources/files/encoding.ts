import { AmbitError } from '../../common/errors.ts';
import { decodeText } from '../history/textLetters.ts';
import type { ByteReader, Chunks } from './byteReader.ts';

const LF = 10;
const CR = 13;
const SAMPLE_BYTES = 512;

/** Turns UTF-16 and UTF-32 into UTF-8 and drops a byte-order mark; other bytes pass unchanged. */
export async function* narrowBytes(reader: ByteReader, path: string): AsyncGenerator<Buffer> {
  const head = await reader.peek(SAMPLE_BYTES);
  const mark = head.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') {
    throw new AmbitError(`${path} is encoded as UTF-32. Save it as UTF-8.`);
  }
  const encoding = wideEncoding(head);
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

/** Without a mark, UTF-16 shows by a zero in every other byte of mostly Latin text. */
function wideEncoding(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const units = head.length >> 1;
  const isLatin = (code: number): boolean =>
    (code >= 32 && code < 256) || (code >= 9 && code <= CR);
  let little = 0;
  let big = 0;
  for (let unit = 0; unit < units; unit++) {
    if (isLatin(head.readUInt16LE(2 * unit))) little++;
    if (isLatin(head.readUInt16BE(2 * unit))) big++;
  }
  if (units < 2 || Math.max(little, big) < 0.7 * units) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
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
