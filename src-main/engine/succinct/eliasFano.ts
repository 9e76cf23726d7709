import type { Parts, Section, StoredParts } from '../section.ts';
import { popcount, selectInWord, setBit } from './bits.ts';

/*
 * Numbers below 2^bits that rise but for occasional falls, in Elias-Fano blocks of 64. A fall is
 * coded as a rise modulo 2^bits, so each number costs about 3.5 bits and the logarithm of its
 * block's mean rise. Access takes constant time.
 *
 * blocks   two words each: the first number, and where the payload starts; one more ends the last
 * payload  for each block, the rises since its first number: 192 bits of their high parts in unary,
 *          then their low parts, whose width follows from the payload's size
 */
const BLOCK_SHIFT = 6;
const BLOCK = 1 << BLOCK_SHIFT;
const HIGH_WORDS = 6;
const MAX_HIGH = 32 * HIGH_WORDS - BLOCK;
const WORDS_PER_LOW_BIT = BLOCK / 32;

export function buildEliasFano(values: Int32Array, bits: number): Parts {
  const mask = -1 >>> (32 - bits);
  const blockCount = Math.ceil(values.length / BLOCK);
  const blocks = new Int32Array(2 * (blockCount + 1));
  const rises = new Float64Array(BLOCK);
  for (let block = 0; block < blockCount; block++) {
    sumRises(values, block * BLOCK, mask, rises);
    let width = 0;
    for (let most = MAX_HIGH; rises[BLOCK - 1] > most; most *= 2) width++;
    blocks[2 * block] = values[block * BLOCK];
    blocks[2 * block + 3] = blocks[2 * block + 1] + HIGH_WORDS + width * WORDS_PER_LOW_BIT;
  }
  const payload = new Int32Array(blocks[2 * blockCount + 1] + 2);
  for (let block = 0; block < blockCount; block++) {
    sumRises(values, block * BLOCK, mask, rises);
    const at = blocks[2 * block + 1];
    writeBlock(rises, lowWidth(blocks[2 * block + 3] - at), payload.subarray(at));
  }
  return { arrays: { blocks, payload }, numbers: { mask } };
}

function sumRises(values: Int32Array, start: number, mask: number, rises: Float64Array): void {
  for (let i = 1, at = start + 1; i < BLOCK; i++, at++)
    rises[i] = rises[i - 1] + (at < values.length ? (values[at] - values[at - 1]) & mask : 0);
}

function lowWidth(payloadWords: number): number {
  return ((payloadWords - HIGH_WORDS) / WORDS_PER_LOW_BIT) | 0;
}

function writeBlock(rises: Float64Array, width: number, words: Int32Array): void {
  const unit = 1 << width;
  for (let i = 0, bit = 32 * HIGH_WORDS; i < BLOCK; i++, bit += width) {
    setBit(words, Math.floor(rises[i] / unit) + i);
    const low = rises[i] & (unit - 1);
    words[bit >>> 5] |= low << bit;
    words[(bit >>> 5) + 1] |= (low >>> 1) >>> (31 - (bit & 31));
  }
}

export class EliasFano {
  private readonly blocks: Section;
  private readonly payload: Section;
  private readonly mask: number;

  constructor(stored: StoredParts) {
    this.blocks = stored.section('blocks');
    this.payload = stored.section('payload');
    this.mask = stored.number('mask');
  }

  get(index: number): number {
    const { blocks, payload } = this;
    const header = (index >>> BLOCK_SHIFT) << 1;
    const first = blocks.word(header);
    const at = blocks.words[header + 1];
    const width = lowWidth(blocks.words[header + 3] - at);
    const place = index & (BLOCK - 1);

    const bit = place * width;
    const lowAt = at + HIGH_WORDS + (bit >>> 5);
    const low = (payload.word(lowAt) >>> bit) | ((payload.words[lowAt + 1] << 1) << ~bit);

    for (let word = 0, rest = place; ; word++) {
      const unary = payload.word(at + word);
      const ones = popcount(unary);
      if (ones > rest) {
        const high = 32 * word + selectInWord(unary, rest) - place;
        return (first + (high << width) + (low & ~(-1 << width))) & this.mask;
      }
      rest -= ones;
    }
  }
}
