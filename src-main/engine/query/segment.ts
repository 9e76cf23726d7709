import type { SegmentIndex } from '../kinds/segmentIndex.ts';
import type { StoredParts } from '../section.ts';
import { bitsFor } from '../succinct/packedArray.ts';
import { FIRST_LETTER, type Symbols } from '../symbols.ts';
import { complement } from './alphabets.ts';
import { Junctions } from './junctions.ts';
import type { Pattern } from './pattern.ts';

/** Enough for a primer with short flanks, and small enough to keep for every circular record. */
const KEPT_JUNCTION_SPAN = 128;
/** More cells would take longer to fill than a query does, and fall out of the cache. */
const MOST_CELL_BITS = 13;

/** An index with what turns its symbols into letters, and its positions into records. */
export class Segment {
  readonly index: SegmentIndex;
  /** The collection's number for this segment's record 0. */
  readonly firstRecord: number;
  /** The code point of each symbol. */
  readonly alphabet: Int32Array;
  /** The same, as read from the minus strand. */
  readonly complements: Int32Array;
  readonly circularRecords: Int32Array;
  private readonly starts: Int32Array;
  private readonly circular: Uint8Array;
  /** The record at every 2^shift-th position, which leaves a short search. */
  private readonly recordNear: Int32Array;
  private readonly shift: number;
  private readonly keptJunctions: Junctions;
  private readonly knownSets = new Map<Pattern['accepts'], Map<number, number[]>>();
  private readonly singletons: number[][] = [];

  constructor(index: SegmentIndex, stored: StoredParts, firstRecord: number) {
    this.index = index;
    this.firstRecord = firstRecord;
    this.alphabet = stored.section('alphabet').all();
    this.complements = this.alphabet.map(complement);
    this.circularRecords = stored.section('circular').all();
    const starts = (this.starts = stored.section('recordStarts').all());
    this.circular = new Uint8Array(this.records);
    for (const record of this.circularRecords) this.circular[record] = 1;
    const end = starts[this.records];
    this.shift = Math.max(bitsFor(end / this.records) - 1, bitsFor(end) - MOST_CELL_BITS);
    this.recordNear = recordsAtSteps(starts, this.shift);
    this.keptJunctions = new Junctions(this, KEPT_JUNCTION_SPAN);
  }

  get records(): number {
    return this.starts.length - 1;
  }

  recordAt(position: number): number {
    const { starts, recordNear } = this;
    const cell = position >>> this.shift;
    let low = recordNear[cell];
    // Many records may crowd into one cell.
    let high = cell + 1 < recordNear.length ? recordNear[cell + 1] : starts.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  startOf(record: number): number {
    return this.starts[record];
  }

  lengthOf(record: number): number {
    return this.starts[record + 1] - this.starts[record] - 1;
  }

  isCircular(record: number): boolean {
    return this.circular[record] === 1;
  }

  /** The symbols of a record from offset `from` up to `to`. */
  read(record: number, from: number, to: number): Symbols {
    const start = this.starts[record];
    return from < to ? this.index.extract(start + from, start + to) : new Uint8Array(0);
  }

  junctions(span: number): Junctions {
    return span <= KEPT_JUNCTION_SPAN ? this.keptJunctions : new Junctions(this, span);
  }

  /** The symbols that each place of the pattern accepts, in the order of the forward strand. */
  letterSets({ letters, accepts }: Pattern, minus: boolean): number[][] {
    const known = this.knownSets.get(accepts) ?? new Map<number, number[]>();
    this.knownSets.set(accepts, known);
    // Not by `map`, whose arrays change their kind once it is optimised, which undoes all who read them.
    const sets: number[][] = [];
    for (let i = 0; i < letters.length; i++) {
      const letter = minus ? complement(letters[letters.length - 1 - i]) : letters[i];
      let set = known.get(letter);
      if (!set) {
        set = [...this.alphabet.keys()].filter(
          (symbol) => symbol >= FIRST_LETTER && accepts(letter, this.alphabet[symbol]),
        );
        known.set(letter, set);
      }
      sets.push(set);
    }
    return sets;
  }

  /** Those that accept these symbols alone. */
  exactSets(symbols: Symbols): number[][] {
    const sets: number[][] = [];
    for (const symbol of symbols) sets.push((this.singletons[symbol] ??= [symbol]));
    return sets;
  }
}

function recordsAtSteps(starts: Int32Array, shift: number): Int32Array {
  const records = new Int32Array(((starts[starts.length - 1] - 1) >>> shift) + 1);
  for (let i = 0, record = 0; i < records.length; i++) {
    while (starts[record + 1] <= i << shift) record++;
    records[i] = record;
  }
  return records;
}
