import { FIRST_LETTER } from '../symbols.ts';
import { symbolsOf, type Hit } from './hits.ts';
import type { Segment } from './segment.ts';

/** More arguments than this overflow the stack. */
const PIECE = 8192;
const FIRST_SURROGATE = 0xd800;

export function fromCodePoints(letters: number[] | Int32Array | Uint32Array): string {
  let text = '';
  for (let at = 0; at < letters.length; at += PIECE)
    text += String.fromCodePoint.apply(null, letters.slice(at, at + PIECE) as number[]);
  return text;
}

export function compareCodePoints(one: string, other: string): number {
  let at = 0;
  while (at < one.length && one.charCodeAt(at) === other.charCodeAt(at)) at++;
  return (one.codePointAt(at) ?? -1) - (other.codePointAt(at) ?? -1);
}

/** Shared by all searches, since most keys are as long as the last. */
const keyLetters: number[] = [];
const simpleOrders = new WeakMap<readonly Segment[], boolean>();

/**
 * Writes a context as one string, its *key*: left, match and right, in the pattern's direction, with
 * a divider between. Where the letters allow it the divider is NUL, and keys sort as plain strings.
 * Elsewhere it is CR, which no text holds.
 */
export class Spelling {
  /** Of the last key. The engine's own hash ignores the content of long strings. */
  hash = 0;
  private readonly simple: boolean;
  private readonly divider: string;

  constructor(segments: readonly Segment[]) {
    const isSimple = (letter: number, symbol: number): boolean =>
      symbol < FIRST_LETTER || (letter > 0 && letter < FIRST_SURROGATE);
    this.simple =
      simpleOrders.get(segments) ?? segments.every(({ alphabet }) => alphabet.every(isSimple));
    simpleOrders.set(segments, this.simple);
    this.divider = this.simple ? '\0' : '\r';
  }

  keyOf(hit: Hit): string {
    const letters = keyLetters;
    const symbols = symbolsOf(hit);
    const table = hit.minus ? hit.segment.complements : hit.segment.alphabet;
    const matchStart = hit.minus ? hit.rightLength : hit.leftLength;
    const stride = hit.minus ? -1 : 1;
    const size = symbols.length + 2;
    const divider = this.divider.charCodeAt(0);
    let hash = 0;
    for (let i = 0, at = hit.minus ? symbols.length - 1 : 0; i < size; i++) {
      let letter = divider;
      if (i !== matchStart && i !== matchStart + hit.matchLength + 1) {
        letter = table[symbols[at]];
        at += stride;
      }
      letters[i] = letter;
      hash = (Math.imul(hash, 0x01000193) + letter) | 0;
    }
    if (letters.length > size) letters.length = size;
    this.hash = hash >> 2;
    return this.simple && size <= PIECE
      ? String.fromCharCode.apply(null, letters)
      : fromCodePoints(letters);
  }

  split(key: string): [left: string, match: string, right: string] {
    const first = key.indexOf(this.divider);
    const second = key.indexOf(this.divider, first + 1);
    return [key.slice(0, first), key.slice(first + 1, second), key.slice(second + 1)];
  }

  compare(one: string, other: string): number {
    if (this.simple) return one < other ? -1 : 1;
    const [a, b] = [this.split(one), this.split(other)];
    return (
      compareCodePoints(a[0], b[0]) ||
      compareCodePoints(a[1], b[1]) ||
      compareCodePoints(a[2], b[2])
    );
  }
}
