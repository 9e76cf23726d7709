const BASES = Buffer.from('ACGT');

/** A seeded generator: a counter passed through an integer hash. */
export class Random {
  #counter: number;

  constructor(seed: number) {
    this.#counter = seed | 0;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.#counter = (this.#counter + 0x9e3779b9) | 0;
    let bits = this.#counter;
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** An index, chosen in proportion to its weight. */
  weighted(weights: number[]): number {
    let left = this.fraction() * weights.reduce((sum, weight) => sum + weight);
    const index = weights.findIndex((weight) => (left -= weight) < 0);
    return index < 0 ? weights.length - 1 : index;
  }

  /** How many trials fail before one succeeds, so that rare events cost one draw each. */
  failures(chance: number): number {
    return chance > 0 ? Math.floor(Math.log1p(-this.fraction()) / Math.log1p(-chance)) : Infinity;
  }

  bases(length: number): Uint8Array {
    return Uint8Array.from({ length }, () => this.pick(BASES));
  }

  otherBase(base: number): number {
    return BASES[(BASES.indexOf(base) + 1 + this.below(BASES.length - 1)) % BASES.length];
  }
}
