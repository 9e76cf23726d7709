import { createRequire } from 'node:module';
import { type Chunks, CutOff } from '../files/byteReader.ts';
import { Unsupported } from './failures.ts';

interface Bits {
  (count: number): number;
  bytesRead: number;
}

interface BlockDecoder {
  Bzip2Error: new () => Error;
  /** Starts a stream and returns its level. */
  header(bits: (count: number) => number): number;
  /** Emits one block and returns the stream's checksum so far, or null at the stream's end. */
  decompress(
    bits: Bits,
    emit: (byte: number) => void,
    work: Int32Array,
    workLength: number,
    checksum: number,
  ): number | null;
}

// The package's stream decodes its last 900 kB in one call: 113 bytes of packed zeros took 1.6 GB.
const require = createRequire(import.meta.url);
const decoder = require('unbzip2-stream/lib/bzip2.js') as BlockDecoder;
const bitsOf = require('unbzip2-stream/lib/bit_iterator.js') as (next: () => Buffer) => Bits;

const BLOCK_BYTES_PER_LEVEL = 100_000;
/** The decoder cannot wait, so it gets more than any packed block: 900,000 symbols of 20 bits. */
const LOOKAHEAD = 2_400_000;

/** Every stream of a bzip2 file, a block at a time. */
export async function* bunzip2(chunks: Chunks): AsyncGenerator<Buffer> {
  const source = chunks[Symbol.asyncIterator]();
  const queue: Buffer[] = [];
  let received = 0;
  async function receive(total: number): Promise<void> {
    for (let next; received < total && !(next = await source.next()).done;) {
      queue.push(next.value);
      received += next.value.length;
    }
  }

  await receive(LOOKAHEAD);
  const bits = bitsOf(() => {
    const chunk = queue.shift();
    if (!chunk) throw new CutOff();
    return chunk;
  });
  try {
    while (bits.bytesRead < received) {
      const first = bits(8);
      // Writing to a pipe, bsdtar fills its last block with zeros.
      if (first === 0) {
        if (bits.bytesRead === received) await receive(received + LOOKAHEAD);
        continue;
      }
      await receive(bits.bytesRead + LOOKAHEAD);
      const level = decoder.header((count) =>
        count === 24 ? (first << 16) | bits(16) : bits(count),
      );
      const work = new Int32Array(BLOCK_BYTES_PER_LEVEL * level);
      for (let checksum: number | null = 0; checksum !== null;) {
        const block = readBlock(bits, work, checksum);
        if (block.bytes.length > 0) yield block.bytes;
        checksum = block.checksum;
        await receive(bits.bytesRead + LOOKAHEAD);
      }
    }
  } catch (error) {
    if (!(error instanceof decoder.Bzip2Error)) throw error;
    // The library's other messages are jokes that name no cause.
    throw error.message === 'unsupported obsolete version'
      ? new Unsupported('has the randomised blocks of bzip2 0.9.0')
      : new Error('bad block');
  }
}

function readBlock(
  bits: Bits,
  work: Int32Array,
  checksumSoFar: number,
): { bytes: Buffer; checksum: number | null } {
  let output = Buffer.allocUnsafe(work.length);
  let size = 0;
  function emit(byte: number): void {
    if (size === output.length) output = Buffer.concat([output], 2 * size);
    output[size++] = byte;
  }
  const checksum = decoder.decompress(bits, emit, work, work.length, checksumSoFar);
  return { bytes: output.subarray(0, size), checksum };
}
