import { type ByteReader, CutOff } from '../files/byteReader.ts';

const BLOCK_MAGIC = 0x314159265359;
const END_MAGIC = 0x177245385090;
const LONGEST_CODE = 20;
const SYMBOLS_PER_SELECTOR = 50;
/** More than any packed block: 900,000 symbols of 20 bits, and the tables. */
const LOOKAHEAD = 2_400_000;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte << 24;
  for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? 0x04c11db7 : 0);
  return value;
});

/** Every stream of a bzip2 file, a block at a time. */
export async function* bunzip2(reader: ByteReader): AsyncGenerator<Buffer> {
  do {
    const level = /^BZh([1-9])$/.exec((await reader.read(4)).toString('latin1'))?.[1];
    if (!level) throw new Error('data follows its end');
    const column = new Int32Array(100_000 * Number(level));
    const bits = new BitReader();
    let streamCrc = 0;
    for (let ended = false; !ended;) {
      bits.refill(await reader.peek(LOOKAHEAD));
      const magic = bits.read(24) * 2 ** 24 + bits.read(24);
      const storedCrc = (bits.read(16) << 16) | bits.read(16);
      ended = magic === END_MAGIC;
      if (!ended && magic !== BLOCK_MAGIC) throw new Error('bad block');
      const block = ended ? undefined : readBlock(bits, column);
      if (storedCrc !== (block ? crcOf(block) : streamCrc)) throw new Error('wrong checksum');
      streamCrc = ((streamCrc << 1) | (streamCrc >>> 31)) ^ storedCrc;
      await reader.skip(bits.bytesUsed);
      if (block) yield block;
    }
  } while (!(await reader.atEnd()));
}

/** Most significant bit first. Blocks do not end on bytes, so spare bits outlive a refill. */
class BitReader {
  bytesUsed = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private spare = 0;
  private spareCount = 0;

  refill(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.bytesUsed = 0;
  }

  /** At most 24 bits. */
  read(count: number): number {
    for (; this.spareCount < count; this.spareCount += 8) {
      if (this.bytesUsed === this.bytes.length) throw new CutOff();
      this.spare = (this.spare << 8) | this.bytes[this.bytesUsed++];
    }
    this.spareCount -= count;
    return (this.spare >>> this.spareCount) & ((1 << count) - 1);
  }
}

/** A canonical Huffman code: the number of codes of each length, and the symbols in code order. */
interface Code {
  counts: Int32Array;
  symbols: Uint16Array;
}

function readBlock(bits: BitReader, column: Int32Array): Buffer {
  if (bits.read(1)) throw new Error('bad block');
  const origin = bits.read(24);
  const length = readLastColumn(bits, column);
  if (origin >= length) throw new Error('bad block');
  linkRows(column, length);
  return expandRuns(column, length, origin);
}

/** Undoes Huffman, zero-run and move-to-front coding; returns the length of the sorted column. */
function readLastColumn(bits: BitReader, column: Int32Array): number {
  const recent = readAlphabet(bits);
  const codeCount = bits.read(3);
  const selectors = readSelectors(bits, codeCount);
  const codes = Array.from({ length: codeCount }, () => readCode(bits, recent.length + 2));
  let length = 0;
  let runWeight = 1;
  for (const selector of selectors) {
    for (let i = 0; i < SYMBOLS_PER_SELECTOR; i++) {
      const symbol = readSymbol(bits, codes[selector]);
      if (symbol > recent.length) return length;
      const copies = symbol < 2 ? runWeight << symbol : 1;
      runWeight = symbol < 2 ? runWeight << 1 : 1;
      if (length + copies > column.length) throw new Error('bad block');
      const byte = symbol < 2 ? recent[0] : moveToFront(recent, symbol - 1);
      for (const stop = length + copies; length < stop;) column[length++] = byte;
    }
  }
  throw new Error('bad block');
}

function readAlphabet(bits: BitReader): Uint8Array {
  const used: number[] = [];
  const rows = bits.read(16);
  for (let row = 0; row < 16; row++) {
    if (!(rows & (0x8000 >> row))) continue;
    for (let i = 0; i < 16; i++) if (bits.read(1)) used.push(16 * row + i);
  }
  return Uint8Array.from(used);
}

function readSelectors(bits: BitReader, codeCount: number): Uint8Array {
  const recent = Uint8Array.from({ length: codeCount }, (_, index) => index);
  return Uint8Array.from({ length: bits.read(15) }, () => {
    let rank = 0;
    while (bits.read(1)) rank++;
    if (rank >= codeCount) throw new Error('bad block');
    return moveToFront(recent, rank);
  });
}

function moveToFront(list: Uint8Array, rank: number): number {
  const value = list[rank];
  for (let i = rank; i > 0; i--) list[i] = list[i - 1];
  return (list[0] = value);
}

function readCode(bits: BitReader, symbolCount: number): Code {
  const counts = new Int32Array(LONGEST_CODE + 1);
  let length = bits.read(5);
  const lengths = Array.from({ length: symbolCount }, () => {
    while (bits.read(1)) length += bits.read(1) ? -1 : 1;
    if (length < 1 || length > LONGEST_CODE) throw new Error('bad block');
    counts[length]++;
    return length;
  });
  const symbols = Uint16Array.from(lengths.keys()).sort((a, b) => lengths[a] - lengths[b] || a - b);
  return { counts, symbols };
}

function readSymbol(bits: BitReader, { counts, symbols }: Code): number {
  for (let length = 1, rank = 0, shorter = 0; length <= LONGEST_CODE; length++) {
    rank = (rank << 1) | bits.read(1);
    if (rank < counts[length]) return symbols[shorter + rank];
    rank -= counts[length];
    shorter += counts[length];
  }
  throw new Error('bad block');
}

/** Inverts the Burrows-Wheeler transform: above each row's byte goes the number of the next row. */
function linkRows(column: Int32Array, length: number): void {
  const starts = new Int32Array(257);
  for (let row = 0; row < length; row++) starts[column[row] + 1]++;
  for (let byte = 0; byte < 256; byte++) starts[byte + 1] += starts[byte];
  for (let row = 0; row < length; row++) column[starts[column[row] & 255]++] |= row << 8;
}

/** Follows the rows. After four equal bytes comes the number of further copies. */
function expandRuns(column: Int32Array, length: number, origin: number): Buffer {
  let output = Buffer.allocUnsafe(length + 256);
  let size = 0;
  let entry = column[origin];
  for (let i = 0, previous = -1, run = 0; i < length; i++) {
    entry = column[entry >> 8];
    const byte = entry & 255;
    if (size + 256 > output.length) output = Buffer.concat([output], 2 * output.length);
    if (run === 4) {
      for (const stop = size + byte; size < stop;) output[size++] = previous;
      run = 0;
    } else {
      run = byte === previous ? run + 1 : 1;
      output[size++] = previous = byte;
    }
  }
  return output.subarray(0, size);
}

function crcOf(bytes: Buffer): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[i]];
  return ~crc;
}
