import { AMINO_ONLY, BYTE_KINDS, GAP, IGNORED } from '../letterBuffer.ts';
import { skipBlanks } from '../sequenceParser.ts';

/** One sequence of an alignment, gathered block by block, with its gaps as written. */
export class Row {
  readonly name: string;
  readonly line: number;
  description = '';
  /** The line that it was last seen on. */
  lastLine: number;
  /** The line of its first letter that is no nucleotide code, or 0. */
  aminoLine = 0;
  width = 0;
  private store = Buffer.alloc(0);

  constructor(name: string, line: number) {
    this.name = name;
    this.line = this.lastLine = line;
  }

  get columns(): Buffer {
    return this.store.subarray(0, this.width);
  }

  /** Takes bytes up to the first that has no place in a sequence, and returns where it stopped. */
  append(bytes: Buffer, start: number, end: number, line: number): number {
    if (this.width + end - start > this.store.length) {
      const larger = Buffer.allocUnsafe(Math.ceil(1.5 * this.width) + end - start);
      this.store.copy(larger, 0, 0, this.width);
      this.store = larger;
    }
    this.lastLine = line;
    let at = start;
    while (at < end) {
      const kind = BYTE_KINDS[bytes[at]];
      if (kind === 0) {
        const next = skipBlanks(bytes, at, end);
        if (next === at) break;
        at = next;
        continue;
      }
      if (kind !== IGNORED) this.store[this.width++] = bytes[at];
      if (kind & AMINO_ONLY) this.aminoLine ||= line;
      at++;
    }
    return at;
  }

  /** The number of columns up to its last letter. */
  get unpaddedWidth(): number {
    return this.columns.findLastIndex((byte) => BYTE_KINDS[byte] !== GAP) + 1;
  }
}
