import { bitsFor } from '../../succinct/packedArray.ts';
import type { Symbols } from '../../symbols.ts';

/** A fingerprint is two polynomials in the letters, modulo 2^32. */
const HIGH_BASE = 0x9e3779b5 | 0;
const LOW_BASE = 0x85ebca6b | 0;

function power(base: number, exponent: number): number {
  let result = 1;
  for (let rest = exponent, square = base; rest > 0; rest >>= 1) {
    if (rest & 1) result = Math.imul(result, square);
    square = Math.imul(square, square);
  }
  return result;
}

/** The fingerprint of a text's first letters. Two of them give that of what lies between. */
export class Prefix {
  length = 0;
  high = 0;
  low = 0;
  /** The sum of its symbols' marks. */
  marked = 0;
  private readonly symbols: Symbols;
  private readonly letters: Int32Array;
  private readonly marks: Int32Array;
  private readonly backward: boolean;

  constructor(symbols: Symbols, letters: Int32Array, marks: Int32Array, backward: boolean) {
    this.symbols = symbols;
    this.letters = letters;
    this.marks = marks;
    this.backward = backward;
  }

  growTo(length: number): void {
    const { symbols, letters, marks, backward } = this;
    let { high, low, marked } = this;
    const stride = backward ? -1 : 1;
    let at = backward ? symbols.length - 1 - this.length : this.length;
    for (let rest = length - this.length; rest > 0; rest--, at += stride) {
      const symbol = symbols[at];
      high = (Math.imul(high, HIGH_BASE) + letters[symbol]) | 0;
      low = (Math.imul(low, LOW_BASE) + letters[symbol]) | 0;
      marked += marks[symbol];
    }
    this.length = length;
    this.high = high;
    this.low = low;
    this.marked = marked;
  }
}

/** Counts contexts by fingerprint, and numbers them from 0 as they are first met. */
export class Fingerprints {
  readonly counts: Int32Array;
  private readonly highs: Int32Array;
  private readonly lows: Int32Array;
  /** An open-addressed table of numbers plus 1, at most half full. */
  private readonly slots: Int32Array;
  private readonly shift: number;
  private size = 0;

  constructor(capacity: number) {
    this.counts = new Int32Array(capacity);
    this.highs = new Int32Array(capacity);
    this.lows = new Int32Array(capacity);
    const bits = bitsFor(capacity) + 1;
    this.slots = new Int32Array(2 ** bits);
    this.shift = 32 - bits;
  }

  /** Counts the context from the end of one prefix to that of the other, and gives its number. */
  count(before: Prefix, through: Prefix, leftLength: number): number {
    const { slots, highs, lows } = this;
    const length = through.length - before.length;
    const high =
      (through.high -
        Math.imul(before.high, power(HIGH_BASE, length)) +
        Math.imul(leftLength, LOW_BASE)) |
      0;
    const low =
      (through.low -
        Math.imul(before.low, power(LOW_BASE, length)) +
        Math.imul(length, HIGH_BASE)) |
      0;
    let slot = Math.imul(high, HIGH_BASE) >>> this.shift;
    while (slots[slot] > 0 && (highs[slots[slot] - 1] !== high || lows[slots[slot] - 1] !== low))
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] === 0) slots[slot] = ++this.size;
    const context = slots[slot] - 1;
    highs[context] = high;
    lows[context] = low;
    this.counts[context]++;
    return context;
  }
}
