import type { Runs } from '../../construction/runCollector.ts';
import { lastAtMost } from '../../lastAtMost.ts';
import type { Parts } from '../../section.ts';
import { FIRST_LETTER } from '../../symbols.ts';
import { allocateBytes, moveLayout, START_SHIFT, type MoveLayout } from './moveLayout.ts';

const MOST_LENGTH_BITS = 24;

/** Writes what MoveTable reads. A run of more than 2^lengthBits rows becomes several entries. */
export function buildMoveTable(runs: Runs): Parts {
  const { alphabetSize, symbols, starts } = runs;
  const { layout, lengthBits } = smallestLayout(runs);
  const entryStarts = new Int32Array(layout.entries + 1);
  const targetRows = new Int32Array(alphabetSize + 1);
  for (let run = 0, entry = 0; run < symbols.length; run++) {
    for (let row = starts[run]; row < starts[run + 1]; row += 2 ** lengthBits)
      entryStarts[entry++] = row;
    targetRows[symbols[run] + 1] += starts[run + 1] - starts[run];
  }
  entryStarts[layout.entries] = starts[symbols.length];
  for (let symbol = 0; symbol < alphabetSize; symbol++)
    targetRows[symbol + 1] += targetRows[symbol];
  const firstLetterRow = targetRows[FIRST_LETTER];
  const targets = targetRows.map((row) =>
    lastAtMost(layout.entries, (entry) => entryStarts[entry], row),
  );

  const entries = allocateBytes(layout.entries * layout.entryBytes);
  const view = new DataView(entries.buffer);
  const directory = new DirectoryWriter(layout, alphabetSize);
  for (let entry = 0, run = 0; entry < layout.entries; entry++) {
    if (entryStarts[entry] === starts[run + 1]) run++;
    const symbol = symbols[run];
    const length = entryStarts[entry + 1] - entryStarts[entry];
    while (entryStarts[targets[symbol] + 1] <= targetRows[symbol]) targets[symbol]++;
    const at = entry * layout.entryBytes;
    setField(view, at, 0, targets[symbol]);
    setField(view, at, layout.symbolBit, symbol);
    setField(view, at, layout.lengthBit, length - 1);
    setField(view, at, layout.offsetBit, targetRows[symbol] - entryStarts[targets[symbol]]);
    targetRows[symbol] += length;
    directory.add(entry, symbol);
  }
  const sampledStarts = new Int32Array(((layout.entries - 1) >>> START_SHIFT) + 1);
  return {
    arrays: {
      entries,
      starts: sampledStarts.map((_, i) => entryStarts[i << START_SHIFT]),
      ...directory.finish(),
    },
    numbers: { entries: layout.entries, alphabetSize, lengthBits, firstLetterRow },
  };
}

function setField(view: DataView, entryByte: number, bit: number, value: number): void {
  const at = entryByte + (bit >>> 3);
  view.setInt32(at, view.getInt32(at, true) | (value << (bit & 7)), true);
}

/** Narrow lengths make small entries but more of them. */
function smallestLayout({ starts, alphabetSize }: Runs): {
  layout: MoveLayout;
  lengthBits: number;
} {
  const entries = new Array<number>(MOST_LENGTH_BITS + 1).fill(starts.length - 1);
  for (let run = 1; run < starts.length; run++) {
    let extra = starts[run] - starts[run - 1] - 1;
    for (let bits = 0; extra > 0 && bits <= MOST_LENGTH_BITS; extra >>>= 1)
      entries[bits++] += extra;
  }
  // An entry also costs a toehold and its share of the directory.
  const cost = (layout: MoveLayout): number => layout.entries * (layout.entryBytes + 3);
  return entries
    .map((count, lengthBits) => ({
      layout: moveLayout(count, alphabetSize, lengthBits),
      lengthBits,
    }))
    .reduce((best, next) => (cost(next.layout) <= cost(best.layout) ? next : best));
}

class DirectoryWriter {
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly latest: Int32Array;
  private readonly shift: number;

  constructor({ entries, blockShift }: MoveLayout, alphabetSize: number) {
    const cells = ((entries >>> blockShift) + 1) * alphabetSize;
    this.next = new Int32Array(cells).fill(entries);
    this.previous = new Int32Array(cells);
    this.latest = new Int32Array(alphabetSize).fill(-1);
    this.shift = blockShift;
  }

  add(entry: number, symbol: number): void {
    const line = (entry >>> this.shift) * this.latest.length;
    if (entry << (32 - this.shift) === 0) this.previous.set(this.latest, line);
    this.next[line + symbol] = Math.min(this.next[line + symbol], entry);
    this.latest[symbol] = entry;
  }

  finish(): Record<string, Int32Array> {
    const { next, previous } = this;
    const width = this.latest.length;
    for (let cell = next.length - width - 1; cell >= 0; cell--)
      next[cell] = Math.min(next[cell], next[cell + width]);
    return { next, previous };
  }
}
