import type { ByteReader } from '../files/byteReader.ts';
import { Unsupported } from './containers.ts';

const LARGEST_CHUNK = 1 << 21;
const LARGEST_DICTIONARY = 1.5 * 2 ** 30;

// Where each group of adaptive bit probabilities starts in their one array.
const STATES = 12;
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + STATES * 16;
const IS_OLDER = IS_REPEAT + STATES; // three for each state: past the 1st, 2nd, 3rd distance
const IS_LONG_REPEAT = IS_OLDER + STATES * 3;
const DISTANCE_SLOT = IS_LONG_REPEAT + STATES * 16;
const NEAR_DISTANCE = DISTANCE_SLOT + 4 * 64;
const DISTANCE_ALIGN = NEAR_DISTANCE + 128;
const MATCH_LENGTH = DISTANCE_ALIGN + 16;
const LENGTH_GROUP = 2 + 2 * 16 * 8 + 256;
const REPEAT_LENGTH = MATCH_LENGTH + LENGTH_GROUP;
const LITERAL = REPEAT_LENGTH + LENGTH_GROUP;
/** States from this one on follow a match, those below it a literal. */
const AFTER_MATCH = 7;

/** One LZMA2 stream: chunks of at most 2 MB, stored or range-coded, over a shared dictionary. */
export async function* unlzma2(reader: ByteReader, dictionarySize: number): AsyncGenerator<Buffer> {
  if (dictionarySize > LARGEST_DICTIONARY) throw new Unsupported('has a dictionary over 1.5 GB');
  const decoder = new LzmaDecoder(dictionarySize);
  for (;;) {
    const [control] = await reader.read(1);
    if (control === 0) return;
    if (control > 2 && control < 0x80) throw new Error('bad chunk');
    if (control === 1 || control >= 0xe0) decoder.resetDictionary();
    const size = (await reader.read(2)).readUInt16BE() + 1;
    if (control < 0x80) {
      yield decoder.store(await reader.read(size));
      continue;
    }
    const packedSize = (await reader.read(2)).readUInt16BE() + 1;
    if (control >= 0xc0) decoder.setProperties((await reader.read(1))[0]);
    if (control >= 0xa0) decoder.resetState();
    yield decoder.decode(await reader.read(packedSize), ((control & 31) << 16) + size);
  }
}

class LzmaDecoder {
  private readonly dictionarySize: number;
  /** The output so far. It slides by multiples of 16, since contexts use a position's low bits. */
  private window = new Uint8Array(0);
  private end = 0;
  private readonly probabilities = new Uint16Array(LITERAL + (0x300 << 4));
  /** The last four match distances, less one, newest first. */
  private readonly distances = new Int32Array(4);
  private state = 0;
  private contextBits = 0;
  private literalMask = 0;
  private positionMask = 0;
  private input: Uint8Array = new Uint8Array(0);
  private next = 0;
  // Both are unsigned, but kept as signed words so that V8 need not box them.
  private range = 0;
  private code = 0;

  constructor(dictionarySize: number) {
    this.dictionarySize = dictionarySize;
  }

  resetDictionary(): void {
    this.end = 0;
  }

  setProperties(packed: number): void {
    const literalBits = Math.floor(packed / 9) % 5;
    this.contextBits = packed % 9;
    if (packed >= 225 || this.contextBits + literalBits > 4) throw new Error('bad properties');
    this.literalMask = (1 << literalBits) - 1;
    this.positionMask = (1 << Math.floor(packed / 45)) - 1;
  }

  resetState(): void {
    this.probabilities.fill(1024);
    this.distances.fill(0);
    this.state = 0;
  }

  store(bytes: Buffer): Buffer {
    this.makeRoom(bytes.length);
    this.window.set(bytes, this.end);
    this.end += bytes.length;
    return bytes;
  }

  decode(input: Buffer, size: number): Buffer {
    if (input.length < 5) throw new Error('bad chunk');
    this.makeRoom(size);
    this.input = input;
    this.next = 5;
    this.range = -1;
    this.code = input.readInt32BE(1);
    const stop = this.end + size;
    while (this.end < stop) {
      const position = this.end & this.positionMask;
      if (this.bit(IS_MATCH + this.state * 16 + position)) this.copy(this.match(position), stop);
      else this.literal();
    }
    if (this.next !== input.length || this.code !== 0) throw new Error('bad chunk');
    return Buffer.from(this.window.subarray(stop - size, stop));
  }

  /** The window grows with the output, so that a small file does not pay for a large dictionary. */
  private makeRoom(size: number): void {
    if (this.end + size <= this.window.length) return;
    const largest =
      this.dictionarySize + Math.min(this.dictionarySize, 1 << 26) + 2 * LARGEST_CHUNK;
    if (this.window.length < largest) {
      const old = this.window;
      this.window = new Uint8Array(Math.min(largest, 4 * (this.end + size)));
      this.window.set(old);
      return this.makeRoom(size);
    }
    const shift = (this.end - this.dictionarySize) & ~15;
    this.window.copyWithin(0, shift, this.end);
    this.end -= shift;
  }

  private literal(): void {
    const { window, end, state, contextBits } = this;
    const previous = end > 0 ? window[end - 1] : 0;
    const context = ((end & this.literalMask) << contextBits) + (previous >> (8 - contextBits));
    const base = LITERAL + 0x300 * context;
    let symbol = 1;
    if (state >= AFTER_MATCH) {
      // The byte that the last match would have given guides the coding until they differ.
      const expected = window[end - this.distances[0] - 1];
      for (let shift = 7; shift >= 0; shift--) {
        const expectedBit = (expected >> shift) & 1;
        symbol = (symbol << 1) | this.bit(base + ((1 + expectedBit) << 8) + symbol);
        if ((symbol & 1) !== expectedBit) break;
      }
    }
    while (symbol < 256) symbol = (symbol << 1) | this.bit(base + symbol);
    window[this.end++] = symbol;
    this.state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
  }

  /** Reads a match, leaves its distance first in `distances` and returns its length. */
  private match(position: number): number {
    const { state } = this;
    if (!this.bit(IS_REPEAT + state)) {
      const length = this.length(MATCH_LENGTH, position);
      this.promote(3, this.distance(length));
      this.state = state < AFTER_MATCH ? 7 : 10;
      return length;
    }
    let age = 0;
    while (age < 3 && this.bit(IS_OLDER + 3 * state + age)) age++;
    if (age === 0 && !this.bit(IS_LONG_REPEAT + state * 16 + position)) {
      this.state = state < AFTER_MATCH ? 9 : 11;
      return 1;
    }
    this.promote(age, this.distances[age]);
    this.state = state < AFTER_MATCH ? 8 : 11;
    return this.length(REPEAT_LENGTH, position);
  }

  private promote(age: number, distance: number): void {
    for (let i = age; i > 0; i--) this.distances[i] = this.distances[i - 1];
    this.distances[0] = distance;
  }

  private copy(length: number, stop: number): void {
    const { window, end } = this;
    const back = this.distances[0] + 1;
    if (back <= 0 || back > end || end + length > stop) throw new Error('bad match');
    if (length > 32 && back >= length) window.copyWithin(end, end - back, end - back + length);
    else for (let at = end; at < end + length; at++) window[at] = window[at - back];
    this.end = end + length;
  }

  private length(group: number, position: number): number {
    if (!this.bit(group)) return 2 + this.tree(group + 2 + position * 8, 3);
    if (!this.bit(group + 1)) return 10 + this.tree(group + 130 + position * 8, 3);
    return 18 + this.tree(group + 258, 8);
  }

  private distance(length: number): number {
    const slot = this.tree(DISTANCE_SLOT + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < 14) return base + this.reversedTree(NEAR_DISTANCE + base - slot, bits);
    return base | (this.evenBits(bits - 4) << 4) | this.reversedTree(DISTANCE_ALIGN, 4);
  }

  private tree(base: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = (node << 1) | this.bit(base + node);
    return node - (1 << bits);
  }

  private reversedTree(base: number, bits: number): number {
    let value = 0;
    for (let i = 0, node = 1; i < bits; i++) {
      node = (node << 1) | this.bit(base + node);
      value |= (node & 1) << i;
    }
    return value;
  }

  private evenBits(bits: number): number {
    let value = 0;
    for (let i = 0; i < bits; i++) {
      this.range = (this.range >>> 1) | 0;
      const bit = this.code >>> 0 >= this.range ? 1 : 0;
      this.code = (this.code - (this.range & -bit)) | 0;
      value = (value << 1) | bit;
      this.refill();
    }
    return value;
  }

  private bit(index: number): number {
    const probability = this.probabilities[index];
    const bound = Math.imul(this.range >>> 11, probability);
    const bit = this.code >>> 0 < bound >>> 0 ? 0 : 1;
    if (bit === 0) {
      this.range = bound;
      this.probabilities[index] = probability + ((2048 - probability) >> 5);
    } else {
      this.range = (this.range - bound) | 0;
      this.code = (this.code - bound) | 0;
      this.probabilities[index] = probability - (probability >> 5);
    }
    this.refill();
    return bit;
  }

  private refill(): void {
    if (this.range >>> 24 !== 0) return;
    this.range <<= 8;
    this.code = (this.code << 8) | this.input[this.next++];
  }
}
