import type { Symbols } from '../symbols.ts';

/** An item is the fraction of a suffix's key, its place in the dictionary, and its description. */
export const ITEM_WORDS = 3;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
export const FRACTION_BITS = 2 * DIGIT_BITS;
const MOST_TO_INSERT = 8;

/** Sorts distinct phrase suffixes by their keys, and by their symbols where keys are equal. */
export class BucketSorter {
  /** Of the last bucket, in order. */
  descriptions = new Int32Array(0);
  private readonly text: Symbols;
  private readonly view: DataView;
  private readonly symbolShift: number;
  private readonly cursors = new Int32Array(2 * DIGITS);
  private items: Int32Array = new Int32Array(0);
  /** Offsets into `items`. */
  private order = new Int32Array(0);
  private spare = new Int32Array(0);

  /** Three more bytes follow `text` in its buffer. */
  constructor(text: Symbols) {
    this.text = text;
    this.view = new DataView(text.buffer, text.byteOffset);
    this.symbolShift = Math.log2(text.BYTES_PER_ELEMENT);
  }

  /** Gives the number of items. */
  sort(items: Int32Array): number {
    const size = items.length / ITEM_WORDS;
    if (size >= this.order.length) {
      this.order = new Int32Array(size + 1);
      this.spare = new Int32Array(size + 1);
      this.descriptions = new Int32Array(size + 1);
    }
    this.items = items;
    this.sortByKey(size);
    this.settleTies(size);
    const { order, descriptions } = this;
    for (let i = 0; i < size; i++) descriptions[i] = items[order[i] + 2];
    return size;
  }

  placeAt(index: number): number {
    return this.items[this.order[index] + 1];
  }

  /** Neither suffix is a prefix of the other. */
  isLess(one: number, other: number): boolean {
    const { view, text, symbolShift } = this;
    const distance = other - one;
    const gap = distance << symbolShift;
    let byte = one << symbolShift;
    while (view.getInt32(byte, true) === view.getInt32(byte + gap, true)) byte += 4;
    const differing = view.getInt32(byte, true) ^ view.getInt32(byte + gap, true);
    const at = (byte + ((31 - Math.clz32(differing & -differing)) >>> 3)) >>> symbolShift;
    return text[at] < text[at + distance];
  }

  private sortByKey(size: number): void {
    const { cursors, items, order, spare } = this;
    cursors.fill(0);
    for (let item = 0; item < items.length; item += ITEM_WORDS) {
      cursors[items[item] & (DIGITS - 1)]++;
      cursors[DIGITS + (items[item] >>> DIGIT_BITS)]++;
    }
    for (let digit = 1; digit < DIGITS; digit++) {
      cursors[digit] += cursors[digit - 1];
      cursors[DIGITS + digit] += cursors[DIGITS + digit - 1];
    }
    for (let item = 0; item < items.length; item += ITEM_WORDS)
      spare[--cursors[items[item] & (DIGITS - 1)]] = item;
    for (let i = size - 1; i >= 0; i--)
      order[--cursors[DIGITS + (items[spare[i]] >>> DIGIT_BITS)]] = spare[i];
  }

  private settleTies(size: number): void {
    const { items, order, text, descriptions: tied } = this;
    let count = 0;
    for (let i = 1; i < size; i++) {
      tied[count] = i;
      count += ((items[order[i]] ^ items[order[i - 1]]) - 1) >>> 31;
    }
    // In a loop of their own the cache misses overlap; the last cell keeps the reads from being dropped.
    const last = text.length - 1;
    let read = 0;
    for (let i = 0; i < count; i++) {
      const [one, other] = [items[order[tied[i] - 1] + 1], items[order[tied[i]] + 1]];
      read ^=
        text[one] ^ text[other] ^ text[Math.min(last, one + 56)] ^ text[Math.min(last, other + 56)];
    }
    order[size] = read;
    for (let i = 0; i < count; i++) {
      const from = tied[i] - 1;
      while (i + 1 < count && tied[i + 1] === tied[i] + 1) i++;
      this.sortBySymbols(from, tied[i] + 1);
    }
  }

  private sortBySymbols(from: number, to: number): void {
    const { items, order, spare } = this;
    if (to - from <= MOST_TO_INSERT) {
      for (let i = from + 1; i < to; i++) {
        const item = order[i];
        let at = i;
        for (; at > from && this.isLess(items[item + 1], items[order[at - 1] + 1]); at--)
          order[at] = order[at - 1];
        order[at] = item;
      }
      return;
    }
    const middle = (from + to) >>> 1;
    this.sortBySymbols(from, middle);
    this.sortBySymbols(middle, to);
    for (let i = from; i < middle; i++) spare[i] = order[i];
    for (let at = from, left = from, right = middle; left < middle; at++) {
      const takesRight = right < to && this.isLess(items[order[right] + 1], items[spare[left] + 1]);
      order[at] = takesRight ? order[right++] : spare[left++];
    }
  }
}
