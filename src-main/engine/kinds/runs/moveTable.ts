import { lastAtMost } from '../../lastAtMost.ts';
import type { Section, StoredParts } from '../../section.ts';
import { moveLayout, START_SHIFT, type MoveLayout } from './moveLayout.ts';

/** Past this many entries, a binary search finds a row sooner than walking does. */
const LONGEST_WALK = 32;

/**
 * A run-length BWT as a move table (Nishimoto and Tabei). A BWT row is an entry and an offset in
 * it; each entry says where its first row goes under LF, so a step usually reads two entries.
 *
 * `entries` is laid out as MoveLayout says. For each block of entries and each symbol, `next` and
 * `previous` hold the nearest entry with that symbol from, and before, the block's start.
 */
export class MoveTable {
  readonly size: number;
  readonly alphabetSize: number;
  /** The result of `move` and `seek`, kept here so that a step allocates nothing. */
  entry = 0;
  offset = 0;
  private readonly layout: MoveLayout;
  private readonly entries: Section;
  private readonly view: DataView;
  private readonly starts: Section;
  private readonly next: Section;
  private readonly previous: Section;
  private readonly targetMask: number;
  private readonly symbolMask: number;
  private readonly lengthMask: number;
  private readonly seen: Uint8Array;

  constructor(stored: StoredParts) {
    this.size = stored.number('entries');
    this.alphabetSize = stored.number('alphabetSize');
    const layout = moveLayout(this.size, this.alphabetSize, stored.number('lengthBits'));
    this.layout = layout;
    this.entries = stored.section('entries');
    this.view = this.entries.view;
    this.starts = stored.section('starts');
    this.next = stored.section('next');
    this.previous = stored.section('previous');
    this.targetMask = (1 << layout.symbolBit) - 1;
    this.symbolMask = (1 << (layout.lengthBit - layout.symbolBit)) - 1;
    this.lengthMask = (1 << (layout.offsetBit - layout.lengthBit)) - 1;
    this.seen = new Uint8Array(this.alphabetSize);
  }

  symbolAt(entry: number): number {
    return this.field(this.byteOf(entry), this.layout.symbolBit) & this.symbolMask;
  }

  lengthAt(entry: number): number {
    return (this.field(this.byteOf(entry), this.layout.lengthBit) & this.lengthMask) + 1;
  }

  /** One LF step. */
  move(entry: number, offset: number): void {
    const at = this.byteOf(entry);
    const target = this.view.getInt32(at, true) & this.targetMask;
    this.settle(target, offset + (this.field(at, this.layout.offsetBit) & this.lengthMask));
  }

  /** Finds the row that lies `rows` after the first of entry `from`. */
  settle(from: number, rows: number): void {
    let entry = from;
    let offset = rows;
    for (let length = this.lengthAt(entry); offset >= length; length = this.lengthAt(entry)) {
      if (entry - from === LONGEST_WALK) return this.seek(this.rowOf(from) + rows);
      offset -= length;
      entry++;
    }
    this.entry = entry;
    this.offset = offset;
  }

  seek(row: number): void {
    const sample = lastAtMost(this.starts.words.length, (i) => this.starts.word(i), row);
    this.settle(sample << START_SHIFT, row - this.starts.word(sample));
  }

  /** The first BWT row of an entry. */
  rowOf(entry: number): number {
    let row = this.starts.word(entry >>> START_SHIFT);
    for (let i = (entry >>> START_SHIFT) << START_SHIFT; i < entry; i++) row += this.lengthAt(i);
    return row;
  }

  /** The first entry from `from` to `last` that holds `symbol`, or a number past `last`. */
  firstWith(symbol: number, from: number, last: number): number {
    const block = (from >>> this.layout.blockShift) + 1;
    const stop = Math.min(last + 1, block << this.layout.blockShift);
    for (let entry = from; entry < stop; entry++) if (this.symbolAt(entry) === symbol) return entry;
    return stop > last ? stop : this.next.word(block * this.alphabetSize + symbol);
  }

  /** The last entry up to `from` that holds `symbol`; there must be one. */
  lastWith(symbol: number, from: number): number {
    const block = from >>> this.layout.blockShift;
    const stop = block << this.layout.blockShift;
    for (let entry = from; entry >= stop; entry--)
      if (this.symbolAt(entry) === symbol) return entry;
    return this.previous.word(block * this.alphabetSize + symbol);
  }

  /** Writes the distinct symbols of the entries from `first` to `last`, and gives their number. */
  distinct(first: number, last: number, found: Int32Array): number {
    const { seen, alphabetSize } = this;
    const block = (first >>> this.layout.blockShift) + 1;
    const stop = Math.min(last + 1, block << this.layout.blockShift);
    let count = 0;
    for (let entry = first; entry < stop; entry++) {
      const symbol = this.symbolAt(entry);
      if (seen[symbol] === 0) found[count++] = symbol;
      seen[symbol] = 1;
    }
    for (let symbol = 0; stop <= last && symbol < alphabetSize; symbol++) {
      if (seen[symbol] === 0 && this.next.word(block * alphabetSize + symbol) <= last)
        found[count++] = symbol;
    }
    for (let i = 0; i < count; i++) seen[found[i]] = 0;
    return count;
  }

  private byteOf(entry: number): number {
    const at = Math.imul(entry, this.layout.entryBytes);
    this.entries.ensure(at);
    return at;
  }

  private field(entryByte: number, bit: number): number {
    return this.view.getInt32(entryByte + (bit >>> 3), true) >> (bit & 7);
  }
}
