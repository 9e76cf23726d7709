import type { Parts, Section, StoredParts } from '../section.ts';
import { lowestBit, popcount, popcountPair } from './bits.ts';

/*
 * A compressed bit vector after Kärkkäinen, Kempa and Puglisi: each block of 256 bits takes the
 * shortest of three forms, so long runs and sparse stretches cost little. Rank takes constant
 * time, select O(log n).
 *
 * groups   two words for every 16 blocks: the ones before them, and where their payload starts
 * blocks   one word each, from the low end: ones since the group's start (12 bits), payload words
 *          since the group's start (7), form (2), detail (8)
 * payload  RAW: eight words; the block's ones are counted up to its bit 64 and detail counts on to
 *          bit 192, so that every bit is within two words of a count
 *          SPARSE: a byte for the place of each one, and detail counts the bytes
 *          RUNS_FROM_0 and RUNS_FROM_1: likewise for each place where the bit changes
 */
const RUNS_FROM_0 = 0;
const RUNS_FROM_1 = 1;
const SPARSE = 2;
const RAW = 3;

const BLOCK_WORDS = 8;
const BLOCK_SHIFT = 8;
const GROUP_SHIFT = 12;
const GROUP_BLOCKS = 1 << (GROUP_SHIFT - BLOCK_SHIFT);
const ONES_MASK = 0xfff;
const OFFSET_AT = 12;
const OFFSET_MASK = 0x7f;
const FORM_AT = 19;
const DETAIL_AT = 21;
/** A longer list would save little, and is slower to read than raw bits. */
const MAX_LISTED = 16;
const WARM_STRIDE = 256;

export function compressBits(bits: Int32Array): Parts {
  const blocks = new Int32Array(Math.floor(bits.length / BLOCK_WORDS) + 1);
  const groups = new Int32Array(2 * Math.ceil(blocks.length / GROUP_BLOCKS));
  const block = new Block();
  let words = 0;
  for (let index = 0, ones = 0; index < blocks.length; index++) {
    const group = 2 * Math.floor(index / GROUP_BLOCKS);
    if (index % GROUP_BLOCKS === 0) groups.set([ones, words], group);
    block.load(bits, index);
    blocks[index] =
      (ones + block.counted - groups[group]) |
      ((words - groups[group + 1]) << OFFSET_AT) |
      (block.form << FORM_AT) |
      (block.detail << DETAIL_AT);
    ones += block.ones;
    words += block.payloadWords();
  }
  const payload = new Int32Array(words + 1);
  for (let index = 0, at = 0; index < blocks.length; index++, at += block.payloadWords()) {
    block.load(bits, index);
    block.write(payload, at);
  }
  return { arrays: { groups, blocks, payload }, numbers: {} };
}

/** One block on its way into the payload. */
class Block {
  form = RAW;
  detail = 0;
  ones = 0;
  /** How many of its own ones the block's entry includes. */
  counted = 0;
  private readonly words = new Int32Array(BLOCK_WORDS);
  private readonly changes = new Int32Array(BLOCK_WORDS);

  load(bits: Int32Array, index: number): void {
    const { words, changes } = this;
    let changeCount = 0;
    this.ones = 0;
    this.counted = 0;
    for (let i = 0, at = index * BLOCK_WORDS; i < BLOCK_WORDS; i++, at++) {
      words[i] = at < bits.length ? bits[at] : 0;
      changes[i] = words[i] ^ ((words[i] << 1) | (i === 0 ? words[0] & 1 : words[i - 1] >>> 31));
      changeCount += popcount(changes[i]);
      this.ones += popcount(words[i]);
    }
    this.detail = Math.min(changeCount, this.ones);
    if (this.detail > MAX_LISTED) {
      this.form = RAW;
      this.counted = popcountPair(words[0], words[1]);
      this.detail = popcountPair(words[2], words[3]) + popcountPair(words[4], words[5]);
    } else if (this.ones < changeCount) this.form = SPARSE;
    else this.form = words[0] & 1 ? RUNS_FROM_1 : RUNS_FROM_0;
  }

  payloadWords(): number {
    return this.form === RAW ? BLOCK_WORDS : (this.detail + 3) >>> 2;
  }

  write(payload: Int32Array, at: number): void {
    if (this.form === RAW) return payload.set(this.words, at);
    const listed = this.form === SPARSE ? this.words : this.changes;
    for (let i = 0, byte = 0; i < BLOCK_WORDS; i++) {
      for (let rest = listed[i]; rest !== 0; rest &= rest - 1, byte++)
        payload[at + (byte >>> 2)] |= (32 * i + lowestBit(rest)) << (byte << 3);
    }
  }
}

/** Written so that the compiler cannot drop the reads of `warm`. */
const warmed = new Int32Array(1);

export class CompressedBits {
  private readonly groups: Section;
  private readonly blocks: Section;
  private readonly payload: Section;

  constructor(stored: StoredParts) {
    this.groups = stored.section('groups');
    this.blocks = stored.section('blocks');
    this.payload = stored.section('payload');
  }

  /** At a one, the ones before it. At a zero, the complement (`~`) of the zeros before it. */
  rankOfBit(index: number): number {
    const entry = this.blocks.word(index >>> BLOCK_SHIFT);
    const group = (index >>> GROUP_SHIFT) << 1;
    const before = this.groups.word(group) + (entry & ONES_MASK);
    const at = this.groups.words[group + 1] + ((entry >>> OFFSET_AT) & OFFSET_MASK);
    const form = (entry >>> FORM_AT) & 3;
    const found =
      form === RAW
        ? this.scanRaw(at, entry >>> DETAIL_AT, index & 0xff)
        : this.scanList(at, entry >>> DETAIL_AT, index & 0xff, form);
    // Without a branch, as the bit cannot be predicted: ~(index - ones) is ones + ~index.
    return before + (found >> 1) + (~index & ((found & 1) - 1));
  }

  /**
   * Stands in for a prefetch of what some `indexes` need: in a loop this tight, cache
   * misses overlap. No answer depends on what it reads, so it checks nothing.
   */
  warm(indexes: Int32Array, start: number, end: number): void {
    const groups = this.groups.words;
    const blocks = this.blocks.words;
    const payload = this.payload.words;
    let combined = 0;
    for (let i = start; i < end; i++) {
      const index = indexes[i];
      const entry = blocks[index >>> BLOCK_SHIFT];
      const at = groups[((index >>> GROUP_SHIFT) << 1) + 1] + ((entry >>> OFFSET_AT) & OFFSET_MASK);
      const ifRaw = (RAW - 1 - ((entry >>> FORM_AT) & 3)) >> 31;
      combined ^= payload[at + ((index >>> 5) & (BLOCK_WORDS - 1) & ifRaw)];
    }
    warmed[0] = combined;
  }

  /** The ones before `index`. */
  rank(index: number): number {
    const rank = this.rankOfBit(index);
    return rank + ((index + 1) & (rank >> 31));
  }

  /** Ranks both ends of each range that `bounds` has from `start` up to `end`; none is empty. */
  rankRanges(bounds: Int32Array, start: number, end: number, ranks: Int32Array): void {
    for (let i = start; i < end; i += 2) {
      if ((i - start) % WARM_STRIDE === 0 && end - i > 2)
        this.warm(bounds, i, Math.min(i + WARM_STRIDE, end));
      const rank = this.rankOfBit(bounds[i]);
      const isZero = rank >> 31;
      const ones = rank + ((bounds[i] + 1) & isZero);
      ranks[i - start] = ones;
      ranks[i - start + 1] =
        bounds[i + 1] - bounds[i] === 1 ? ones + 1 + isZero : this.rank(bounds[i + 1]);
    }
  }

  /** Where the one lies that has `rank` ones before it. */
  select(rank: number): number {
    const groupCount = this.groups.words.length >>> 1;
    let group = 0;
    for (let stride = 1 << (31 - Math.clz32(groupCount)); stride > 0; stride >>= 1) {
      const next = group + stride;
      if (next < groupCount && this.groups.word(2 * next) <= rank) group = next;
    }
    let index = group << GROUP_SHIFT;
    for (let stride = 1 << (GROUP_SHIFT - 1); stride > 0; stride >>= 1) {
      const next = index + stride;
      if (next >>> BLOCK_SHIFT < this.blocks.words.length && this.rank(next) <= rank) index = next;
    }
    return index;
  }

  /** Both scans give twice the ones from the block's count up to `place`, plus the bit there. */
  private scanRaw(at: number, detail: number, place: number): number {
    const pair = at + ((place >>> 6) << 1);
    const isSecond = (place >>> 5) & 1;
    // -1 where the count lies after this pair of words, and so is reduced; else 0.
    const back = ((place >>> 6) & 1) - 1;
    const { words } = this.payload;
    this.payload.ensure(pair << 2);
    const own = words[pair + isSecond];
    const other = words[pair + 1 - isSecond] & (-isSecond ^ back);
    const between = popcountPair(own & (~(-1 << place) ^ back), other);
    const ones = (detail & -(place >>> 7)) + (between ^ back) - back;
    return (ones << 1) | ((own >>> place) & 1);
  }

  private scanList(at: number, listed: number, place: number, form: number): number {
    const { words } = this.payload;
    this.payload.ensure(at << 2);
    let passed = 0;
    let previous = -1;
    let bit = form & 1;
    let ones = 0;
    for (; passed < listed; passed++) {
      const next = (words[at + (passed >>> 2)] >>> (passed << 3)) & 0xff;
      if (next > place) break;
      ones += (2 * bit - 1) * next;
      bit ^= 1;
      previous = next;
    }
    if (form === SPARSE) return 2 * passed - (previous === place ? 1 : 0);
    return ((ones + (place & -bit)) << 1) | bit;
  }
}
