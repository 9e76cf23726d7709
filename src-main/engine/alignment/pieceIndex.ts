import { grown } from '../growth.ts';
import type { Symbols } from '../symbols.ts';

const BUCKET_BITS = 17;
const MULTIPLIER = 0x9e3779b1;

/**
 * Strings cut into pieces of one length. An edit spoils at most one piece, so a string of which too
 * few turn up in another cannot be near it, and need not be aligned.
 */
export class PieceIndex {
  private readonly length: number;
  /** Each piece as its string and its offset. */
  private readonly buckets = new Array<number[] | undefined>(1 << BUCKET_BITS);
  private hits = new Int32Array(16);
  private strings = 0;

  constructor(length: number) {
    this.length = length;
  }

  /** Strings are numbered as they come. Offsets count from `origin`. */
  add(letters: Symbols, origin: number): void {
    for (let at = 0; at + this.length <= letters.length; at += this.length) {
      (this.buckets[this.bucketOf(letters, at)] ??= []).push(this.strings, at - origin);
    }
    if (++this.strings > this.hits.length) this.hits = grown(this.hits, 0);
  }

  /** How many pieces lie wholly in this part of a string. */
  countWithin(from: number, to: number): number {
    return Math.floor(to / this.length) - Math.ceil(from / this.length);
  }

  /** For each string, no fewer than its pieces that these letters hold within `shift` of their own offset. */
  countFound(letters: Symbols, origin: number, shift: number): Int32Array {
    const { hits } = this;
    hits.fill(0, 0, this.strings);
    for (let at = 0; at + this.length <= letters.length; at++) {
      const pieces = this.buckets[this.bucketOf(letters, at)];
      if (!pieces) continue;
      const first = at - origin - shift;
      // A run of one letter is looked up once, or runs of N would take quadratic time.
      let end = at;
      while (end < letters.length && letters[end] === letters[at]) end++;
      at = Math.max(at, end - this.length);
      const last = at - origin + shift;
      for (let i = 0; i < pieces.length; i += 2)
        if (pieces[i + 1] >= first && pieces[i + 1] <= last) hits[pieces[i]]++;
    }
    return hits;
  }

  private bucketOf(letters: Symbols, from: number): number {
    let hash = 0;
    for (let at = from; at < from + this.length; at++)
      hash = Math.imul(hash + letters[at], MULTIPLIER);
    return hash >>> (32 - BUCKET_BITS);
  }
}
