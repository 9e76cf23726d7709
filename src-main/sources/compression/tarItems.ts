import { ByteReader } from '../files/byteReader.ts';
import { decodeLine } from '../files/encoding.ts';
import { plainName, type ItemKind } from './archiveEntry.ts';

export const TAR_BLOCK = 512;
const LARGEST_EXTENSION = 1 << 24;
const SPARSE = 'S';
/** By a header's type flag; any other is special. `D` is a folder in an incremental archive. */
const KINDS: Record<string, ItemKind | undefined> = {
  '\0': 'file',
  0: 'file',
  1: 'file',
  2: 'link',
  5: 'folder',
  7: 'file',
  D: 'folder',
};
/** What describes the whole archive: pax's global header and a volume's label. */
const ABOUT_ARCHIVE = 'gV';
/** What describes the next item: GNU's long name and long link, and pax's and Solaris' header. */
const ABOUT_NEXT = 'LKxX';

export interface TarItem {
  name: string;
  kind: ItemKind;
  /** For a hard link, the earlier item that has its content. */
  sameAs: string | undefined;
  /** Valid until the next item is asked for. */
  content: ByteReader;
}

/** By its checksum where the oldest form has no magic. */
export function isTarHeader(head: Buffer): boolean {
  if (!head.includes(0)) return false;
  return textAt(head, 257, 5) === 'ustar' || (head.length >= TAR_BLOCK && hasRightChecksum(head));
}

/** Every item of a v7, ustar, GNU or pax archive. */
export async function* tarItems(reader: ByteReader): AsyncGenerator<TarItem> {
  let extended = new Map<string, string>();
  for (;;) {
    const header = await reader.read(TAR_BLOCK);
    if (header.every((byte) => byte === 0)) {
      // Archives joined by `cat` go on after the zeros that end the first.
      if (await reader.skipZeros()) continue;
      return;
    }
    if (!hasRightChecksum(header)) throw new Error('wrong header checksum');
    const type = String.fromCharCode(header[156]);
    let size = numberAt(header, 124, 12);
    if (ABOUT_ARCHIVE.includes(type)) await reader.skip(size);
    else if (ABOUT_NEXT.includes(type)) {
      if (size > LARGEST_EXTENSION) throw new Error('a header is too long');
      for (const [key, value] of extension(type, await reader.read(size))) extended.set(key, value);
    } else {
      size = Number(extended.get('size') ?? size);
      // Some programs give a link or a folder a size, though nothing is stored for it.
      if ('125'.includes(type) && !extended.has('size')) size = 0;
      if (type === SPARSE) await skipSparseMap(header, reader);
      const content = new ByteReader(reader.take(size));
      yield { ...describe(header, type, extended), content };
      await content.drain();
      extended = new Map();
    }
    await reader.skip((TAR_BLOCK - (size % TAR_BLOCK)) % TAR_BLOCK);
  }
}

function describe(
  header: Buffer,
  type: string,
  extended: Map<string, string>,
): Omit<TarItem, 'content'> {
  const prefix = textAt(header, 257, 6) === 'ustar' ? textAt(header, 345, 155) : '';
  const stored =
    extended.get('GNU.sparse.name') ??
    extended.get('path') ??
    `${prefix}/${textAt(header, 0, 100)}`;
  // A file with holes is stored without them, and no text has one.
  const isSparse = [...extended.keys()].some((key) => key.startsWith('GNU.sparse.'));
  const kind = stored.endsWith('/') ? 'folder' : (!isSparse && KINDS[type]) || 'special';
  const target = extended.get('linkpath') ?? textAt(header, 157, 100);
  return { name: plainName(stored), kind, sameAs: type === '1' ? plainName(target) : undefined };
}

/** A pax record is "LENGTH KEY=VALUE\n", and its value may hold anything. */
function* extension(type: string, bytes: Buffer): Generator<[key: string, value: string]> {
  if (type === 'L' || type === 'K')
    return yield [type === 'L' ? 'path' : 'linkpath', textAt(bytes, 0, bytes.length)];
  for (let at = 0; at < bytes.length && bytes[at] !== 0;) {
    const [space, equals] = [bytes.indexOf(' ', at), bytes.indexOf('=', at)];
    const end = at + Number(bytes.toString('latin1', at, space));
    if (!(at < space && space < equals && equals < end && end <= bytes.length))
      throw new Error('a malformed header');
    const [key, value] = [
      decodeLine(bytes, space + 1, equals),
      decodeLine(bytes, equals + 1, end - 1),
    ];
    if (key === 'size' && !/^\d+$/.test(value)) throw new Error('a malformed header');
    if (value !== '') yield [key, value];
    at = end;
  }
}

/** The blocks that go on listing a GNU sparse file's holes are not part of its size. */
async function skipSparseMap(header: Buffer, reader: ByteReader): Promise<void> {
  for (let goesOn = header[482]; goesOn !== 0;) goesOn = (await reader.read(TAR_BLOCK))[504];
}

function textAt(bytes: Buffer, start: number, length: number): string {
  const field = bytes.subarray(start, start + length);
  return decodeLine(field, 0, field.includes(0) ? field.indexOf(0) : field.length);
}

/** Octal digits, or from 8 GiB on, binary after a set top bit. */
function numberAt(header: Buffer, start: number, length: number): number {
  if (header[start] === 0x80) return header.readUIntBE(start + length - 6, 6);
  return Math.max(0, parseInt(textAt(header, start, length), 8) || 0);
}

/** Old programs summed the bytes as signed. */
function hasRightChecksum(header: Buffer): boolean {
  let [unsigned, high] = [0, 0];
  for (let at = 0; at < TAR_BLOCK; at++) {
    const byte = at >= 148 && at < 156 ? 32 : header[at];
    unsigned += byte;
    high += byte >> 7;
  }
  return [unsigned, unsigned - 256 * high].includes(numberAt(header, 148, 8));
}
