import type { Branches } from '../segmentIndex.ts';
import type { MoveTable } from './moveTable.ts';

/** Past this many entries, looking up each symbol's ends is quicker than adding up lengths. */
const LONGEST_SUM = 128;

/** Splits rows of a move table by their symbols. */
export class MoveBranches implements Branches {
  readonly symbols: Int32Array;
  readonly counts: Int32Array;
  /** The first entry of each branch. */
  private readonly entries: Int32Array;
  /** The branch of each symbol, where `symbols` agrees; so it is never cleared. */
  private readonly branchOf: Int32Array;
  private readonly table: MoveTable;
  private firstEntry = 0;
  private firstOffset = 0;
  /** Where the latest step led. A walk mostly goes on from there, which spares it a search. */
  private reachedRow = 0;
  private reachedEntry = 0;
  private reachedOffset = 0;

  constructor(table: MoveTable) {
    this.table = table;
    this.symbols = new Int32Array(table.alphabetSize);
    this.counts = new Int32Array(table.alphabetSize);
    this.entries = new Int32Array(table.alphabetSize);
    this.branchOf = new Int32Array(table.alphabetSize);
  }

  split(firstRow: number, count: number): number {
    const { table, symbols, counts, entries, branchOf } = this;
    if (firstRow === this.reachedRow) table.settle(this.reachedEntry, this.reachedOffset);
    else table.seek(firstRow);
    const first = (this.firstEntry = table.entry);
    let skipped = (this.firstOffset = table.offset);
    let found = 0;
    for (let entry = first, rest = count; rest > 0; entry++, skipped = 0) {
      if (entry - first === LONGEST_SUM) return this.splitByEnds(firstRow + count - 1);
      const symbol = table.symbolAt(entry);
      const rows = Math.min(rest, table.lengthAt(entry) - skipped);
      rest -= rows;
      const branch = branchOf[symbol];
      if (branch < found && symbols[branch] === symbol) counts[branch] += rows;
      else {
        symbols[found] = symbol;
        counts[found] = rows;
        entries[found] = entry;
        branchOf[symbol] = found++;
      }
    }
    return found;
  }

  firstRowOf(branch: number): number {
    const entry = this.entries[branch];
    return this.moved(entry, entry === this.firstEntry ? this.firstOffset : 0);
  }

  private splitByEnds(lastRow: number): number {
    const { table, symbols, counts, entries, firstEntry } = this;
    table.seek(lastRow);
    const { entry: lastEntry, offset: lastOffset } = table;
    const found = table.distinct(firstEntry, lastEntry, symbols);
    for (let branch = 0; branch < found; branch++) {
      entries[branch] = table.firstWith(symbols[branch], firstEntry, lastEntry);
      const last = table.lastWith(symbols[branch], lastEntry);
      const end = this.moved(last, last === lastEntry ? lastOffset : table.lengthAt(last) - 1);
      counts[branch] = end + 1 - this.firstRowOf(branch);
    }
    return found;
  }

  private moved(entry: number, offset: number): number {
    const { table } = this;
    table.move(entry, 0);
    this.reachedEntry = table.entry;
    this.reachedOffset = table.offset + offset;
    return (this.reachedRow = table.rowOf(table.entry) + this.reachedOffset);
  }
}
