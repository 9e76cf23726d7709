import { ByteReader } from '../files/byteReader.ts';
import { decodeLine } from '../files/encoding.ts';
import { isHidden } from '../files/fileNames.ts';
import type { ArchiveEntry } from './archiveEntry.ts';

const BLOCK = 512;
const LARGEST_EXTENSION = 1 << 20;
const FILE_TYPES = ['0', '\0', '7'];

/** The regular files of a ustar, GNU or pax archive, in its own order. */
export async function* untar(reader: ByteReader): AsyncGenerator<ArchiveEntry> {
  const labels = new Set<string>();
  let longName: string | undefined;
  let longSize: number | undefined;
  for (;;) {
    const header = await reader.read(BLOCK);
    if (header.every((byte) => byte === 0)) {
      // Archives joined by `cat` go on after the zeros that end the first.
      if (await reader.atEnd()) return;
      continue;
    }
    checkSum(header);
    const type = String.fromCharCode(header[156]);
    const size = longSize ?? numberAt(header, 124, 12);
    if ((type === 'L' || type === 'x') && size <= LARGEST_EXTENSION) {
      const text = textAt(await reader.read(size), 0, size);
      longName = type === 'L' ? text : /^\d+ path=(.*)$/m.exec(text)?.[1];
      longSize = Number(/^\d+ size=(\d+)$/m.exec(text)?.[1]) || undefined;
    } else {
      const name = (longName ?? nameIn(header)).replace(/^(\.?\/)+/, '');
      longName = longSize = undefined;
      const content = new ByteReader(reader.take(size));
      const parts = name.split('/');
      if (FILE_TYPES.includes(type) && !parts.some(isHidden)) {
        const base = parts[parts.length - 1];
        yield { name, label: labels.has(base) ? name : base, chunks: content };
        labels.add(base);
      }
      await content.drain();
    }
    await reader.skip((BLOCK - (size % BLOCK)) % BLOCK);
  }
}

function nameIn(header: Buffer): string {
  const prefix = textAt(header, 257, 6) === 'ustar' ? textAt(header, 345, 155) : '';
  return `${prefix}/${textAt(header, 0, 100)}`;
}

function textAt(bytes: Buffer, start: number, length: number): string {
  const zero = bytes.subarray(start, start + length).indexOf(0);
  return decodeLine(bytes, start, start + (zero < 0 ? length : zero));
}

/** Octal digits, or from 8 GiB on, binary after a set top bit. */
function numberAt(header: Buffer, start: number, length: number): number {
  if (header[start] === 0x80) return header.readUIntBE(start + length - 6, 6);
  return Math.max(0, parseInt(textAt(header, start, length), 8) || 0);
}

function checkSum(header: Buffer): void {
  const sum = header.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  if (sum !== numberAt(header, 148, 8)) throw new Error('wrong header checksum');
}
