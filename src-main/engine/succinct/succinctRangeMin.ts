import { nest, within, type Parts, type Section, type StoredParts } from '../section.ts';
import { allocateBits, popcount, selectInWord, setBit } from './bits.ts';
import { buildRangeMin, RangeMin } from './rangeMin.ts';
import { WordList } from './wordList.ts';

/*
 * Range minima without the values, in about 2.15 bits each (after Fischer and Heun). Each value
 * pops the larger ones from a stack, writing a zero for each, and is pushed, writing a one. The
 * first minimum of a range is the last of its values to be pushed at the least depth. A query
 * scans up to five blocks, after a binary search of O(log deepest stack) steps.
 *
 * bits     the pops and pushes
 * pushes   for each block of 1,024 bits, the ones before it
 * depths   a RangeMin over the least depth before any bit of each block
 */
const BLOCK_SHIFT = 10;
const BLOCK = 1 << BLOCK_SHIFT;

/** For each byte: its change of depth, the least depth before any of its bits, and the last such bit. */
const BYTE_CHANGE = new Int8Array(256);
const BYTE_LEAST = new Int8Array(256);
const BYTE_PLACE = new Int8Array(256);
for (let byte = 0; byte < 256; byte++) {
  for (let place = 0; place < 8; place++) {
    if (BYTE_CHANGE[byte] <= BYTE_LEAST[byte]) {
      BYTE_LEAST[byte] = BYTE_CHANGE[byte];
      BYTE_PLACE[byte] = place;
    }
    BYTE_CHANGE[byte] += 2 * ((byte >>> place) & 1) - 1;
  }
}

/** Takes `length` values, none negative, a chunk at a time. */
export class SuccinctRangeMinBuilder {
  private readonly bits: Int32Array;
  private readonly stack = new WordList();
  private written = 0;
  private deepest = 0;

  constructor(length: number) {
    this.bits = allocateBits(2 * length + BLOCK);
    this.stack.push(-1);
  }

  append(values: Int32Array): void {
    const { bits, stack } = this;
    let { written, deepest } = this;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      let depth = stack.length;
      while (stack.words[depth - 1] > value) depth--;
      written += stack.length - depth;
      setBit(bits, written++);
      stack.length = depth;
      stack.push(value);
      if (depth > deepest) deepest = depth;
    }
    this.written = written;
    this.deepest = deepest;
  }

  finish(): Parts {
    const { bits, deepest } = this;
    const pushes = new Int32Array(Math.ceil(this.written / BLOCK));
    const depths = new Int32Array(pushes.length);
    for (let block = 0, at = 0, depth = 0; block < pushes.length; block++) {
      pushes[block] = (at + depth) / 2;
      let least = depth;
      for (; at < (block + 1) * BLOCK; at += 8) {
        const byte = (bits[at >>> 5] >>> at) & 0xff;
        least = Math.min(least, depth + BYTE_LEAST[byte]);
        depth += BYTE_CHANGE[byte];
      }
      depths[block] = least;
    }
    const own = { arrays: { bits, pushes }, numbers: { deepest } };
    return nest({ depths: buildRangeMin(depths) }, own);
  }
}

export class SuccinctRangeMin {
  private readonly bits: Section;
  private readonly pushes: Section;
  private readonly depths: RangeMin;
  private readonly deepest: number;
  /** The least depth that the current query has met, and before which bit. */
  private least = 0;
  private leastAt = 0;

  constructor(stored: StoredParts) {
    this.bits = stored.section('bits');
    this.pushes = stored.section('pushes');
    this.depths = new RangeMin(within(stored, 'depths'));
    this.deepest = stored.number('deepest');
  }

  /** Where the first minimum from `start` up to `end` lies. */
  argMin(start: number, end: number): number {
    if (end - start === 1) return start;
    const first = this.pushOf(start);
    const last = this.pushOf(end - 1);
    const nextBlock = (first >>> BLOCK_SHIFT) + 1;
    const lastBlock = last >>> BLOCK_SHIFT;
    this.least = this.deepest;
    this.scan(first, Math.min(last + 1, nextBlock * BLOCK), start);
    if (nextBlock < lastBlock) {
      const block = this.depths.argMin(nextBlock, lastBlock);
      this.scan(block * BLOCK, (block + 1) * BLOCK, this.pushes.word(block));
    }
    if (nextBlock <= lastBlock) this.scan(lastBlock * BLOCK, last + 1, this.pushes.word(lastBlock));
    return (this.leastAt + this.least) >>> 1;
  }

  /** The bit that pushes a value lies at twice its index, less the depth there. */
  private pushOf(index: number): number {
    let block = Math.max(0, 2 * index - this.deepest) >>> BLOCK_SHIFT;
    let high = Math.min((2 * index) >>> BLOCK_SHIFT, this.pushes.words.length - 1);
    while (block < high) {
      const middle = (block + high + 1) >>> 1;
      if (this.pushes.word(middle) <= index) block = middle;
      else high = middle - 1;
    }
    let rest = index - this.pushes.word(block);
    for (let at = block << (BLOCK_SHIFT - 5); ; at++) {
      const word = this.bits.word(at);
      const ones = popcount(word);
      if (ones > rest) return (at << 5) + selectInWord(word, rest);
      rest -= ones;
    }
  }

  private scan(start: number, end: number, pushesBefore: number): void {
    let depth = 2 * pushesBefore - start;
    for (let at = start; at < end;) {
      const byte = (this.bits.word(at >>> 5) >>> at) & 0xff;
      if ((at & 7) === 0 && at + 8 <= end) {
        this.meet(depth + BYTE_LEAST[byte], at + BYTE_PLACE[byte]);
        depth += BYTE_CHANGE[byte];
        at += 8;
      } else {
        this.meet(depth, at++);
        depth += 2 * (byte & 1) - 1;
      }
    }
  }

  private meet(depth: number, at: number): void {
    if (depth > this.least) return;
    this.least = depth;
    this.leastAt = at;
  }
}
