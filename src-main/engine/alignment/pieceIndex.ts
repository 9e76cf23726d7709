import { grown } from '../growth.ts';
import type { Symbols } from '../symbols.ts';

const BUCKET_BITS = 18;
const MULTIPLIER = 0x9e3779b1;
/** A piece is the next one in its bucket, its string, and its offset. */
const PIECE_WORDS = 3;

/**
 * Strings cut into pieces of one length. An edit spoils at most one piece, so a string of which too
 * few turn up in another cannot be near it, and need not be aligned.
 */
export class PieceIndex {
  private readonly length: number;
  private readonly buckets = new Int32Array(1 << BUCKET_BITS).fill(-1);
  private pieces = new Int32Array(1024);
  private size = 0;
  private hits = new Int32Array(16);
  private strings = 0;

  constructor(length: number) {
    this.length = length;
  }

  /** Strings are numbered as they come. Offsets count from `origin`. */
  add(letters: Symbols, origin: number): void {
    for (let at = 0; at + this.length <= letters.length; at += this.length) {
      if (this.size + PIECE_WORDS > this.pieces.length) this.pieces = grown(this.pieces, 0);
      const bucket = this.bucketOf(letters, at);
      this.pieces.set([this.buckets[bucket], this.strings, at - origin], this.size);
      this.buckets[bucket] = this.size;
      this.size += PIECE_WORDS;
    }
    if (++this.strings > this.hits.length) this.hits = grown(this.hits, 0);
  }

  /** How many pieces lie wholly in this part of a string. */
  countWithin(from: number, to: number): number {
    return Math.floor(to / this.length) - Math.ceil(from / this.length);
  }

  /** For each string, no fewer than its pieces that these letters hold within `shift` of their own offset. */
  countFound(letters: Symbols, origin: number, shift: number): Int32Array {
    const { pieces, hits } = this;
    hits.fill(0, 0, this.strings);
    for (let at = 0; at + this.length <= letters.length; at++) {
      for (let i = this.buckets[this.bucketOf(letters, at)]; i >= 0; i = pieces[i])
        if (Math.abs(pieces[i + 2] - at + origin) <= shift) hits[pieces[i + 1]]++;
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
