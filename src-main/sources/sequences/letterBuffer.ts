import { LIMITS } from '../../common/limits.ts';

// What a byte among the letters is. A letter's entry also holds its upper-case form in the low byte.
export const GAP = 1 << 8;
export const IGNORED = 1 << 9;
/** `U`, `X` and `?`, whose reading depends on the type. */
export const REWRITTEN = 1 << 10;
/** No nucleotide code. */
export const AMINO_ONLY = 1 << 11;

export const BYTE_KINDS = new Uint16Array(256);
for (const [letters, kind] of [
  ['ACGTNRYSWKMBDHV', 0],
  ['UX?', REWRITTEN],
  ['EFIJLOPQZ*', AMINO_ONLY],
] as const) {
  for (const letter of letters) {
    const code = letter.charCodeAt(0);
    BYTE_KINDS[code] = BYTE_KINDS[letter.toLowerCase().charCodeAt(0)] = code | kind;
  }
}
for (const gap of '-.~') BYTE_KINDS[gap.charCodeAt(0)] = GAP;
for (const blank of ' \t\v\f\x1a\xa00123456789') BYTE_KINDS[blank.charCodeAt(0)] = IGNORED;

/** For two bytes that are both letters from A to Z in either case: the high byte of their kinds, or-ed with 1. */
const PAIR_KINDS = new Uint8Array(1 << 16);
const ALPHABET = [...BYTE_KINDS.keys()].filter((byte) =>
  /[A-Za-z]/.test(String.fromCharCode(byte)),
);
for (const first of ALPHABET) {
  for (const second of ALPHABET) {
    PAIR_KINDS[(first << 8) | second] = ((BYTE_KINDS[first] | BYTE_KINDS[second]) >> 8) | 1;
  }
}
const UPPER_CASE = ~0x20202020;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function isAminoOnly(letter: number): boolean {
  return (BYTE_KINDS[letter] & AMINO_ONLY) !== 0;
}

const FIRST_SLAB = 1 << 16;
const LARGEST_SLAB = 1 << 22;

/** Gathers the letters of one record after another. Records share slabs, which are never reused. */
export class LetterBuffer {
  /** The kinds met in this record, or-ed together. */
  kinds = 0;
  /** Gaps dropped, over all records. */
  gaps = 0;
  private slab = new Uint8Array(FIRST_SLAB);
  private slabView = viewOf(this.slab);
  private source: Uint8Array = this.slab;
  private sourceView = this.slabView;
  private start = 0;
  private end = 0;

  get length(): number {
    return this.end - this.start;
  }

  /** Takes bytes up to the first that has no place in a sequence, and returns where it stopped. */
  append(bytes: Uint8Array, from: number, to: number): number {
    if (this.end + to - from > this.slab.length) this.grow(to - from);
    if (bytes !== this.source) this.sourceView = viewOf((this.source = bytes));
    let at = from;
    while ((at = this.appendWords(at, to)) < to) {
      const kind = BYTE_KINDS[bytes[at]];
      if ((kind & 255) !== 0) {
        this.slab[this.end++] = kind;
        this.kinds |= kind;
      } else if (kind === GAP) this.gaps++;
      else if (kind !== IGNORED) break;
      at++;
    }
    return at;
  }

  /** The common case, four plain letters at a time. */
  private appendWords(from: number, to: number): number {
    const { sourceView, slabView } = this;
    const pairKinds = PAIR_KINDS;
    const shift = this.end - from;
    let kinds = 0;
    let at = from;
    for (; at + 4 <= to; at += 4) {
      const word = sourceView.getInt32(at, true);
      const low = pairKinds[word & 0xffff];
      const high = pairKinds[word >>> 16];
      if ((low & high) === 0) break;
      kinds |= low | high;
      slabView.setInt32(at + shift, word & UPPER_CASE, true);
    }
    this.end = at + shift;
    this.kinds |= (kinds & ~1) << 8;
    return at;
  }

  /** Ends the record and returns its letters. */
  take(): Uint8Array {
    const letters = this.slab.subarray(this.start, this.end);
    this.start = this.end;
    this.kinds = 0;
    return letters;
  }

  private grow(extra: number): void {
    const { length } = this;
    const room = Math.min(2 * length, LIMITS.recordLetters) + extra;
    const slab = new Uint8Array(Math.max(room, Math.min(4 * this.slab.length, LARGEST_SLAB)));
    slab.set(this.slab.subarray(this.start, this.end));
    this.slab = slab;
    this.slabView = viewOf(slab);
    this.start = 0;
    this.end = length;
  }
}
