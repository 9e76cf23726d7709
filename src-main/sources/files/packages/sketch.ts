const WORD = 16;
const MOST_WORDS = 1000;
const BASE_CODES = new Int8Array(256).fill(-1);
for (const [code, base] of Buffer.from('ACGT').entries()) BASE_CODES[base] = code;

/** A sample of the words of some sequences, on either strand: those with the smallest hashes. */
export class Sketch {
  private bound = 2 ** 32;
  private readonly hashes = new Set<number>();

  add(letters: ArrayLike<number>): void {
    let forward = 0;
    let reverse = 0;
    for (let at = 0, run = 0; at < letters.length; at++) {
      const code = BASE_CODES[letters[at]];
      run = code < 0 ? 0 : run + 1;
      forward = (forward << 2) | (code & 3);
      reverse = (reverse >>> 2) | (~code << 30);
      if (run < WORD) continue;
      const mixed = Math.imul(Math.min(forward, reverse), 0x9e3779b1);
      const hash = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0;
      if (hash < this.bound && this.hashes.add(hash).size > MOST_WORDS) this.thin();
    }
  }

  /** The share of its words that the other has too. */
  shareIn(other: Sketch): number {
    const comparable = [...this.hashes].filter((hash) => hash < other.bound);
    return comparable.filter((hash) => other.hashes.has(hash)).length / (comparable.length || 1);
  }

  private thin(): void {
    this.bound /= 2;
    for (const hash of this.hashes) if (hash >= this.bound) this.hashes.delete(hash);
  }
}
