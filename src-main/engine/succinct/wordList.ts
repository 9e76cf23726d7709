import { grown } from '../growth.ts';

/** A list of 32-bit numbers that grows at its end. */
export class WordList {
  /** Replaced as the list grows. */
  words = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.words.length) this.words = grown(this.words, this.length + 1);
    this.words[this.length++] = value;
  }

  /** The words, with room for `length` of them. */
  reserve(length: number): Int32Array {
    if (length > this.words.length) this.words = grown(this.words, length);
    return this.words;
  }

  /** A copy that owns its buffer. */
  toArray(): Int32Array {
    return this.words.slice(0, this.length);
  }
}
