export const BLOCK_SHIFT = 12;
export const BLOCK_BYTES = 1 << BLOCK_SHIFT;
/** A block's check also covers this many bytes after it, so that one check covers a short read. */
export const BLOCK_OVERLAP = 16;

/**
 * A stored array of little-endian words. Each block is checked the first time that it is read, so
 * opening costs nothing and damage cannot become a wrong answer. Read through `word`, or call
 * `ensure` before reading `words` or `view`.
 */
export class Section {
  readonly words: Int32Array;
  readonly view: DataView;
  /** 1 for each block that is known to be sound, for loops that cannot afford to call `ensure`. */
  readonly checked: Uint8Array;
  private readonly checkBlock: ((block: number) => void) | undefined;

  /** `checkBlock` throws where a block is damaged; words that were just built need none. */
  constructor(words: Int32Array, checkBlock?: (block: number) => void) {
    this.words = words;
    this.view = new DataView(words.buffer, words.byteOffset, words.byteLength);
    this.checked = new Uint8Array(Math.ceil(words.byteLength / BLOCK_BYTES));
    this.checkBlock = checkBlock;
  }

  word(index: number): number {
    if (this.checked[index >>> (BLOCK_SHIFT - 2)] === 0) this.check(index >>> (BLOCK_SHIFT - 2));
    return this.words[index];
  }

  /** Makes the BLOCK_OVERLAP bytes from `byte` on safe to read. */
  ensure(byte: number): void {
    if (this.checked[byte >>> BLOCK_SHIFT] === 0) this.check(byte >>> BLOCK_SHIFT);
  }

  /** Every word, checked. */
  all(): Int32Array {
    for (let byte = 0; byte < this.words.byteLength; byte += BLOCK_BYTES) this.ensure(byte);
    return this.words;
  }

  private check(block: number): void {
    this.checkBlock?.(block);
    this.checked[block] = 1;
  }
}

/** A structure as it is built and written: named arrays, and the few numbers that explain them. */
export interface Parts {
  arrays: Record<string, Int32Array>;
  numbers: Record<string, number>;
}

/** The same structure as it is read. */
export interface StoredParts {
  section(name: string): Section;
  number(name: string): number;
}

/** Joins the parts of substructures, each under its own prefix. */
export function nest(children: Record<string, Parts>, own: Partial<Parts> = {}): Parts {
  const parts: Parts = { arrays: { ...own.arrays }, numbers: { ...own.numbers } };
  for (const [prefix, { arrays, numbers }] of Object.entries(children)) {
    for (const [name, array] of Object.entries(arrays)) parts.arrays[`${prefix}.${name}`] = array;
    for (const [name, value] of Object.entries(numbers)) parts.numbers[`${prefix}.${name}`] = value;
  }
  return parts;
}

/** The substructure that `nest` put under `prefix`. */
export function within(stored: StoredParts, prefix: string): StoredParts {
  return {
    section: (name) => stored.section(`${prefix}.${name}`),
    number: (name) => stored.number(`${prefix}.${name}`),
  };
}

export function inMemory({ arrays, numbers }: Parts): StoredParts {
  return { section: (name) => new Section(arrays[name]), number: (name) => numbers[name] };
}
