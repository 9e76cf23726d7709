const BITS = 4;
const SLOT_MASK = (1 << BITS) - 1;

type Branch = readonly unknown[] | undefined;

/** An immutable sparse array as a radix tree: `with` copies one path and shares the rest. */
export class PersistentArray<Value> {
  readonly #rootShift: number;
  readonly #root: Branch;

  private constructor(rootShift: number, root: Branch) {
    this.#rootShift = rootShift;
    this.#root = root;
  }

  static empty<Value>(length: number): PersistentArray<Value> {
    let shift = 0;
    while (2 ** (shift + BITS) < length) shift += BITS;
    return new PersistentArray(shift, undefined);
  }

  get(index: number): Value | undefined {
    let node: unknown = this.#root;
    for (let shift = this.#rootShift; shift >= 0; shift -= BITS) {
      node = (node as Branch)?.[(index >>> shift) & SLOT_MASK];
    }
    return node as Value | undefined;
  }

  with(index: number, value: Value | undefined): PersistentArray<Value> {
    const copyPath = (branch: Branch, shift: number): Branch => {
      const copy = branch?.slice() ?? [];
      const slot = (index >>> shift) & SLOT_MASK;
      copy[slot] = shift === 0 ? value : copyPath(copy[slot] as Branch, shift - BITS);
      return copy;
    };
    return new PersistentArray(this.#rootShift, copyPath(this.#root, this.#rootShift));
  }
}
