import type { Parts, Section, StoredParts } from '../section.ts';

/** How many bits hold every number from 0 to `max`. */
export function bitsFor(max: number): number {
  return Math.max(1, 32 - Math.clz32(max));
}

/** Numbers of 1 to 31 bits each, end to end from the low bit of the first word. */
export function packArray(values: ArrayLike<number>, bits: number): Parts {
  const words = new Int32Array(Math.ceil((values.length * bits) / 32) + 1);
  for (let i = 0, word = 0, shift = 0; i < values.length; i++) {
    words[word] |= values[i] << shift;
    if (shift + bits > 32) words[word + 1] = values[i] >>> (32 - shift);
    word += (shift + bits) >>> 5;
    shift = (shift + bits) & 31;
  }
  return { arrays: { words }, numbers: { bits } };
}

/** Reads what `packArray` wrote, in constant time. */
export class PackedArray {
  private readonly section: Section;
  private readonly bits: number;
  private readonly mask: number;

  constructor(stored: StoredParts) {
    this.section = stored.section('words');
    this.bits = stored.number('bits');
    this.mask = -1 >>> (32 - this.bits);
  }

  get(index: number): number {
    // Split so that no product passes 32 bits.
    const offset = (index & 31) * this.bits;
    const word = (index >>> 5) * this.bits + (offset >>> 5);
    const shift = offset & 31;
    const { words } = this.section;
    this.section.ensure(word << 2);
    return ((words[word] >>> shift) | ((words[word + 1] << 1) << (31 - shift))) & this.mask;
  }
}
