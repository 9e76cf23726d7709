import { bitsFor } from '../../succinct/packedArray.ts';
import type { Symbols } from '../../symbols.ts';

const KEY_BITS = 30;
const MOST_SLOT_BITS = 16;
/** A key and a range, padded so that a slot lies in one cache line. */
const SLOT_WORDS = 8;

/** A range of BWT rows with its toehold, as RangeWalk explains them. */
export interface EntryRange {
  firstEntry: number;
  firstOffset: number;
  lastEntry: number;
  lastOffset: number;
  toeholdEntry: number;
  toeholdSteps: number;
}

/**
 * The ranges that backward searches reached after their first few symbols. Those steps are the
 * dearest, since their ranges are wide, and many searches share them. A slot keeps the latest of
 * the strings that hash to it.
 */
export class StartingRanges {
  /** The length of the strings. */
  readonly symbols: number;
  private readonly symbolBits: number;
  private readonly slotBits: number;
  private slots = new Int32Array(0);
  private offered = 0;

  constructor(alphabetSize: number, entries: number) {
    this.symbolBits = bitsFor(alphabetSize - 1);
    this.symbols = Math.floor(KEY_BITS / this.symbolBits);
    this.slotBits = Math.min(MOST_SLOT_BITS, bitsFor(entries >>> 3));
  }

  /** Of the string before `end`. Only terminators would give 0, so that marks a free slot. */
  keyOf(path: Symbols, end: number): number {
    let key = 0;
    for (let at = end - this.symbols; at < end; at++) key = (key << this.symbolBits) | path[at];
    return key;
  }

  /** Gives whether the key's range was known. */
  recall(key: number, into: EntryRange): boolean {
    const { slots } = this;
    const at = this.slotOf(key);
    if (slots.length === 0 || slots[at] !== key) return false;
    into.firstEntry = slots[at + 1];
    into.firstOffset = slots[at + 2];
    into.lastEntry = slots[at + 3];
    into.lastOffset = slots[at + 4];
    into.toeholdEntry = slots[at + 5];
    into.toeholdSteps = slots[at + 6];
    return true;
  }

  keep(key: number, range: EntryRange): void {
    if (this.slots.length === 0) {
      // A few searches would not repay the first touch of the slots' pages.
      if (++this.offered < 1 << (this.slotBits >>> 1)) return;
      this.slots = new Int32Array(SLOT_WORDS << this.slotBits);
    }
    const { slots } = this;
    const at = this.slotOf(key);
    slots[at] = key;
    slots[at + 1] = range.firstEntry;
    slots[at + 2] = range.firstOffset;
    slots[at + 3] = range.lastEntry;
    slots[at + 4] = range.lastOffset;
    slots[at + 5] = range.toeholdEntry;
    slots[at + 6] = range.toeholdSteps;
  }

  private slotOf(key: number): number {
    return (Math.imul(key, 0x9e3779b1) >>> (32 - this.slotBits)) * SLOT_WORDS;
  }
}
