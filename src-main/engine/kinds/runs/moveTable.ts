import { lastAtMost } from '../../lastAtMost.ts';
import { BLOCK_BYTES, BLOCK_SHIFT, type Section, type StoredParts } from '../../section.ts';
import { FIRST_LETTER, type Symbols } from '../../symbols.ts';
import { moveLayout, START_SHIFT } from './moveLayout.ts';
import { StartingRanges } from './startingRanges.ts';

/** Past this many entries, a binary search finds a row sooner than walking does. */
const LONGEST_WALK = 32;

/** Where `follow` writes: the symbol at depth d goes to `path[origin + d * stride]`. */
export interface Trail {
  path: Symbols;
  origin: number;
  stride: 1 | -1;
  /** A letter that is not followed. */
  stop?: number;
}

/**
 * A run-length BWT as a move table (Nishimoto and Tabei). A BWT row is an entry and an offset in
 * it; each entry says where its first row goes under LF, so a step usually reads two entries.
 *
 * `entries` is laid out as MoveLayout says. For each block of entries and each symbol, `next` and
 * `previous` hold the nearest entry with that symbol from, and before, the block's start.
 *
 * The inner loops leave it to their callers to check new bytes: a loop that holds a call, however
 * rare, reloads and retests every field on each pass. Each `| 0` spares a test for overflow.
 */
export class MoveTable {
  readonly size: number;
  readonly alphabetSize: number;
  /** Room for `distinct` that walks share, since a typed array is slow to make. */
  readonly choices: Int32Array;
  readonly startingRanges: StartingRanges;
  /** The result of `move`, `follow` and `seek`, kept here so that a step allocates nothing. */
  entry = 0;
  offset = 0;
  private readonly entries: Section;
  private readonly view: DataView;
  private readonly checked: Uint8Array;
  private readonly starts: Section;
  private readonly next: Section;
  private readonly previous: Section;
  // These start as numbers, so that V8 keeps them as plain integers.
  private readonly entryBytes: number = 0;
  private readonly symbolBit: number = 0;
  private readonly lengthBit: number = 0;
  private readonly offsetBit: number = 0;
  private readonly blockShift: number = 0;
  private readonly targetMask: number = 0;
  private readonly symbolMask: number = 0;
  private readonly lengthMask: number = 0;
  private readonly seen: Uint8Array;

  constructor(stored: StoredParts) {
    this.size = stored.number('entries');
    this.alphabetSize = stored.number('alphabetSize');
    const layout = moveLayout(this.size, this.alphabetSize, stored.number('lengthBits'));
    this.entryBytes = layout.entryBytes;
    this.symbolBit = layout.symbolBit;
    this.lengthBit = layout.lengthBit;
    this.offsetBit = layout.offsetBit;
    this.blockShift = layout.blockShift;
    this.startingRanges = new StartingRanges(this.alphabetSize, this.size);
    this.entries = stored.section('entries');
    this.view = this.entries.view;
    this.checked = this.entries.checked;
    this.starts = stored.section('starts');
    this.next = stored.section('next');
    this.previous = stored.section('previous');
    this.targetMask = (1 << layout.symbolBit) - 1;
    this.symbolMask = (1 << (layout.lengthBit - layout.symbolBit)) - 1;
    this.lengthMask = (1 << (layout.offsetBit - layout.lengthBit)) - 1;
    this.choices = new Int32Array(this.alphabetSize);
    this.seen = new Uint8Array(this.alphabetSize);
  }

  symbolAt(entry: number): number {
    return field(this.view, this.byteOf(entry), this.symbolBit) & this.symbolMask;
  }

  lengthAt(entry: number): number {
    return (field(this.view, this.byteOf(entry), this.lengthBit) & this.lengthMask) + 1;
  }

  /** One LF step. */
  move(entry: number, offset: number): void {
    const at = this.byteOf(entry);
    const target = this.view.getInt32(at, true) & this.targetMask;
    this.settle(target, offset + (field(this.view, at, this.offsetBit) & this.lengthMask));
  }

  /**
   * LF steps for the `span` + 1 rows from one in `from`, while they lie in one entry and it holds a
   * letter, from `depth` up to `goal` at most. Gives the depth reached. Most steps are of this kind.
   */
  follow(
    from: number,
    rows: number,
    span: number,
    trail: Trail,
    depth: number,
    goal: number,
  ): number {
    const { view, entryBytes, symbolBit, lengthBit, offsetBit } = this;
    const { checked, targetMask, symbolMask, lengthMask } = this;
    const { path, origin, stride, stop = -1 } = trail;
    let entry = from | 0;
    let offset = rows | 0;
    let cell = (origin + depth * stride) | 0;
    const end = (origin + goal * stride) | 0;
    for (let walked = 0; walked < LONGEST_WALK; walked++) {
      const at = (entry * entryBytes) | 0;
      if (checked[at >>> BLOCK_SHIFT] === 0) break;
      const last = field(view, at, lengthBit) & lengthMask;
      if (offset > last) {
        offset = (offset - last - 1) | 0;
        entry = (entry + 1) | 0;
        continue;
      }
      const symbol = field(view, at, symbolBit) & symbolMask;
      if (((last - offset) | 0) < span || cell === end || symbol < FIRST_LETTER || symbol === stop)
        break;
      path[cell] = symbol;
      cell = (cell + stride) | 0;
      entry = view.getInt32(at, true) & targetMask;
      offset = (offset + (field(view, at, offsetBit) & lengthMask)) | 0;
      walked = 0;
    }
    this.settle(entry, offset);
    return Math.abs(cell - origin);
  }

  /** Finds the row that lies `rows` after the first of entry `from`. */
  settle(from: number, rows: number): void {
    const { view, checked, entryBytes, lengthBit, lengthMask } = this;
    const farthest = from + LONGEST_WALK;
    let entry = from;
    let offset = rows;
    for (
      let at = (from * entryBytes) | 0;
      entry < farthest && checked[at >>> BLOCK_SHIFT] !== 0;
      at += entryBytes
    ) {
      const last = field(view, at, lengthBit) & lengthMask;
      if (offset <= last) {
        this.entry = entry;
        this.offset = offset;
        return;
      }
      offset -= last + 1;
      entry++;
    }
    this.settleFar(entry, offset, entry === farthest);
  }

  seek(row: number): void {
    const sample = lastAtMost(this.starts.words.length, (i) => this.starts.word(i), row);
    this.settle(sample << START_SHIFT, row - this.starts.word(sample));
  }

  /** The first BWT row of an entry. */
  rowOf(entry: number): number {
    const { view, entryBytes, lengthBit, lengthMask } = this;
    const sample = entry >>> START_SHIFT;
    const end = this.byteOf(entry);
    let row = this.starts.word(sample);
    for (let at = this.byteOf(sample << START_SHIFT); at < end; at += entryBytes)
      row += (field(view, at, lengthBit) & lengthMask) + 1;
    return row;
  }

  /** The first entry from `from` to `last` that holds `symbol`, or a number past `last`. */
  firstWith(symbol: number, from: number, last: number): number {
    const { view, entryBytes, symbolBit, symbolMask } = this;
    const block = (from >>> this.blockShift) + 1;
    const stop = Math.min(last + 1, block << this.blockShift);
    for (let entry = from; entry < stop;) {
      let at = this.byteOf(entry);
      for (
        const safe = at | (BLOCK_BYTES - 1);
        entry < stop && at <= safe;
        entry++, at += entryBytes
      )
        if ((field(view, at, symbolBit) & symbolMask) === symbol) return entry;
    }
    return stop > last ? stop : this.next.word(block * this.alphabetSize + symbol);
  }

  /** The last entry up to `from` that holds `symbol`; there must be one. */
  lastWith(symbol: number, from: number): number {
    const { view, entryBytes, symbolBit, symbolMask } = this;
    const block = from >>> this.blockShift;
    const stop = block << this.blockShift;
    for (let entry = from; entry >= stop;) {
      let at = this.byteOf(entry);
      for (const safe = at & -BLOCK_BYTES; entry >= stop && at >= safe; entry--, at -= entryBytes)
        if ((field(view, at, symbolBit) & symbolMask) === symbol) return entry;
    }
    return this.previous.word(block * this.alphabetSize + symbol);
  }

  /** Writes the distinct symbols of the entries from `first` to `last`, and gives their number. */
  distinct(first: number, last: number, found: Int32Array): number {
    const { view, entryBytes, symbolBit, symbolMask, seen, alphabetSize } = this;
    const block = (first >>> this.blockShift) + 1;
    const stop = Math.min(last + 1, block << this.blockShift);
    let count = 0;
    for (let entry = first; entry < stop;) {
      let at = this.byteOf(entry);
      for (
        const safe = at | (BLOCK_BYTES - 1);
        entry < stop && at <= safe;
        entry++, at += entryBytes
      ) {
        const symbol = field(view, at, symbolBit) & symbolMask;
        if (seen[symbol] === 0) found[count++] = symbol;
        seen[symbol] = 1;
      }
    }
    for (let symbol = 0; stop <= last && symbol < alphabetSize; symbol++) {
      if (seen[symbol] === 0 && this.next.word(block * alphabetSize + symbol) <= last)
        found[count++] = symbol;
    }
    for (let i = 0; i < count; i++) seen[found[i]] = 0;
    return count;
  }

  /** Goes on where `settle` has walked far enough, or has come to bytes that are not checked yet. */
  private settleFar(entry: number, offset: number, isFar: boolean): void {
    if (isFar) return this.seek(this.rowOf(entry) + offset);
    this.byteOf(entry);
    this.settle(entry, offset);
  }

  /** Checks the entry, and with it all that start in the same block of bytes. */
  private byteOf(entry: number): number {
    const at = (entry * this.entryBytes) | 0;
    if (this.checked[at >>> BLOCK_SHIFT] === 0) this.entries.ensure(at);
    return at;
  }
}

const field = (view: DataView, entryByte: number, bit: number): number =>
  view.getInt32((entryByte + (bit >> 3)) | 0, true) >> (bit & 7);
