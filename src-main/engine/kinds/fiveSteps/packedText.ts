import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { bitsFor, packArray, PackedArray } from '../../succinct/packedArray.ts';
import { TERMINATOR, type Symbols } from '../../symbols.ts';
import type { RowFinder, Rows, SuffixOrder } from './structures.ts';

export function packText(text: Symbols, alphabetSize: number): Parts {
  const symbols = packArray(text, bitsFor(alphabetSize - 1));
  return nest({ symbols }, { numbers: { length: text.length } });
}

/**
 * The forward text in ⌈log σ⌉ bits a symbol. Read backwards it is the reverse text, whose rows it
 * finds by binary search: O(log n) SA accesses for a stretch of letters, or for a branch.
 */
export class PackedText implements RowFinder {
  readonly lastLetterFirst = true;
  private readonly symbols: PackedArray;
  private readonly lastSeparator: number;
  private readonly reverse: SuffixOrder;

  constructor(stored: StoredParts, reverse: SuffixOrder) {
    this.symbols = new PackedArray(within(stored, 'symbols'));
    this.lastSeparator = stored.number('length') - 2;
    this.reverse = reverse;
  }

  read(start: number, into: Symbols): void {
    for (let i = 0; i < into.length; i++) into[i] = this.symbols.get(start + i);
  }

  follow({ start, end }: Rows, matched: number, letters: Int32Array): Rows {
    // Pulls `end` in as it goes, so the second search starts from what the first has learnt.
    const compare = (row: number): number => {
      const from = this.reverse.suffix(row) + matched;
      let difference = 0;
      for (let i = 0; difference === 0 && i < letters.length; i++)
        difference = this.reverseSymbol(from + i) - letters[i];
      if (difference > 0) end = row;
      return difference;
    };
    const first = firstRowWhere(start, end, (row) => compare(row) >= 0);
    return { start: first, end: firstRowWhere(first, end, (row) => compare(row) > 0) };
  }

  branch(
    { start, end }: Rows,
    matched: number,
    visit: (symbol: number, start: number, end: number) => void,
  ): void {
    const symbolIn = (row: number): number =>
      this.reverseSymbol(this.reverse.suffix(row) + matched);
    const last = symbolIn(end - 1);
    while (start < end) {
      const symbol = symbolIn(start);
      const next =
        symbol === last ? end : firstRowWhere(start + 1, end, (row) => symbolIn(row) > symbol);
      visit(symbol, start, next);
      start = next;
    }
  }

  private reverseSymbol(position: number): number {
    const mirrored = this.lastSeparator - position;
    return mirrored < 0 ? TERMINATOR : this.symbols.get(mirrored);
  }
}

function firstRowWhere(start: number, end: number, holds: (row: number) => boolean): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (holds(middle)) end = middle;
    else start = middle + 1;
  }
  return start;
}
