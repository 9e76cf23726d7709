/**
 * A segment file, little-endian throughout:
 *
 *   0   the magic number, 8 bytes
 *   8   the format version, the header's length and the header's CRC-32, 4 bytes each
 *   20  the header, as JSON
 *   …   each section and then its checksums, at multiples of 64 bytes
 *
 * A section has one CRC-32 for each block, taken over the block and its overlap.
 */
import { closeSync, openSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { AmbitError } from '../common/errors.ts';
import type { Kind } from '../engine/kinds/segmentIndex.ts';
import {
  BLOCK_BYTES,
  BLOCK_OVERLAP,
  Section,
  type Parts,
  type StoredParts,
} from '../engine/section.ts';
import { damaged, syncDescriptor, writeAll } from './files.ts';
import type { FileContent } from './mapping.ts';
import { tooNew } from './sql.ts';

const SEGMENT_FORMAT = 2;
/** Format 2 adds the packed kind. The others stay as older releases read them. */
const formatOf = (kind: Kind): number => (kind === 'packed' ? 2 : 1);
const MAGIC = Buffer.from('AMBITSEG');
const HEADER_START = 20;
const ALIGNMENT = 64;
const MOST_BYTES = 2 ** 32 - 2 ** 17;

interface Header {
  kind: Kind;
  numbers: Record<string, number>;
  /** The offset from the end of the padded header, and the length in words. */
  sections: Record<string, [offset: number, words: number]>;
  /** Of all block checksums, so that the header's own checksum stands for the whole file. */
  digest: number;
}

/** What the catalogue keeps, to know a file for the one that it listed. */
export interface SegmentStamp {
  bytes: number;
  headerChecksum: number;
}

const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
const blocksIn = (words: number): number => Math.ceil((words * 4) / BLOCK_BYTES);
const bytesOf = (words: Int32Array): Uint8Array =>
  new Uint8Array(words.buffer, words.byteOffset, words.byteLength);

function blockChecksum(bytes: Uint8Array, block: number): number {
  return crc32(bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES + BLOCK_OVERLAP)) | 0;
}

export function writeSegmentFile(
  path: string,
  kind: Kind,
  { arrays, numbers }: Parts,
): SegmentStamp {
  const header: Header = { kind, numbers, sections: {}, digest: 0 };
  const pieces: Uint8Array[] = [];
  let bodyBytes = 0;
  for (const [name, words] of Object.entries(arrays)) {
    const bytes = bytesOf(words);
    const checksums = bytesOf(
      new Int32Array(blocksIn(words.length)).map((_, block) => blockChecksum(bytes, block)),
    );
    header.sections[name] = [bodyBytes, words.length];
    if (checksums.length > 0) header.digest = crc32(checksums, header.digest);
    pieces.push(bytes, checksums);
    bodyBytes += aligned(bytes.length) + aligned(checksums.length);
  }
  const json = Buffer.from(JSON.stringify(header));
  const stamp = {
    bytes: aligned(HEADER_START + json.length) + bodyBytes,
    headerChecksum: crc32(json),
  };
  if (stamp.bytes > MOST_BYTES) {
    throw new AmbitError(
      `A segment of the ${kind} index would pass 4 GiB. Use a smaller --segment-size.`,
    );
  }
  const lead = bytesOf(Int32Array.of(formatOf(kind), json.length, stamp.headerChecksum));
  const descriptor = openSync(path, 'wx');
  try {
    for (const piece of [Buffer.concat([MAGIC, lead, json]), ...pieces]) {
      writeAll(descriptor, piece);
      writeAll(descriptor, new Uint8Array(aligned(piece.length) - piece.length));
    }
    syncDescriptor(descriptor);
  } finally {
    closeSync(descriptor);
  }
  return stamp;
}

/** Reads only the header; sections fetch and check their blocks as they are used. */
export class SegmentFile implements StoredParts {
  private readonly path: string;
  private readonly bytes: Buffer;
  private readonly fetch: FileContent['fetch'];
  private readonly header: Header;
  private readonly headerEnd: number;

  constructor(path: string, { bytes: content, fetch }: FileContent, stamp: SegmentStamp) {
    const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
    fetch(0, HEADER_START);
    if (bytes.length < HEADER_START || !bytes.subarray(0, MAGIC.length).equals(MAGIC)) {
      throw damaged(path, 'it is not an Ambit segment');
    }
    const format = bytes.readUInt32LE(8);
    if (format > SEGMENT_FORMAT) throw tooNew(path, format, SEGMENT_FORMAT);
    this.headerEnd = HEADER_START + bytes.readUInt32LE(12);
    fetch(HEADER_START, this.headerEnd);
    const json = bytes.subarray(HEADER_START, this.headerEnd);
    if (crc32(json) !== bytes.readUInt32LE(16)) throw damaged(path, 'its header has changed');
    if (crc32(json) !== stamp.headerChecksum)
      throw damaged(path, 'it belongs to another collection');
    this.path = path;
    this.bytes = bytes;
    this.fetch = fetch;
    this.header = JSON.parse(json.toString()) as Header;
    if (format !== formatOf(this.header.kind)) throw damaged(path, 'its header has changed');
  }

  number(name: string): number {
    return this.header.numbers[name];
  }

  section(name: string): Section {
    const [offset, length] = this.header.sections[name];
    const start = aligned(this.headerEnd) + offset;
    const words = this.wordsAt(start, length);
    const checksumsStart = start + aligned(length * 4);
    const checksums = this.wordsAt(checksumsStart, blocksIn(length));
    const bytes = bytesOf(words);
    return new Section(words, (block) => {
      const at = start + block * BLOCK_BYTES;
      this.fetch(at, at + BLOCK_BYTES + BLOCK_OVERLAP);
      this.fetch(checksumsStart + 4 * block, checksumsStart + 4 * (block + 1));
      if (blockChecksum(bytes, block) !== checksums[block]) {
        throw damaged(this.path, `the block at byte ${at} has changed`);
      }
    });
  }

  /** Checks every byte, the padding too. */
  verify(): void {
    let end = this.padding(this.headerEnd);
    for (const [name, [, length]] of Object.entries(this.header.sections)) {
      this.section(name).all();
      end = this.padding(this.padding(end + length * 4) + blocksIn(length) * 4);
    }
  }

  private padding(from: number): number {
    this.fetch(from, aligned(from));
    if (this.bytes.subarray(from, aligned(from)).some((byte) => byte !== 0)) {
      throw damaged(this.path, `the padding at byte ${from} has changed`);
    }
    return aligned(from);
  }

  private wordsAt(start: number, length: number): Int32Array {
    return new Int32Array(this.bytes.buffer, this.bytes.byteOffset + start, length);
  }
}
