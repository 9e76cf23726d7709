import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { allocateBits } from '../../succinct/bits.ts';
import { CompressedBits, compressBits } from '../../succinct/compressedBits.ts';
import { buildEliasFano, EliasFano } from '../../succinct/eliasFano.ts';
import { bitsFor, packArray, PackedArray } from '../../succinct/packedArray.ts';

/*
 * Grossi and Vitter's compressed suffix array. Level 0 is the SA, and each further level keeps the
 * even values of the one before, halved. Only the last is stored outright. The others keep Ψ, the
 * row of the next value, which rises among rows that start with the same 2^level symbols. An access
 * to the SA or its inverse takes at most one step a level.
 *
 * levelN.even       CompressedBits: the rows with an even value, which make the next level
 * levelN.toNext     Ψ of the other rows, as rows of the next level; the last value leads to 0
 * levelN.fromNext   Ψ of the next level's rows, as rows of this one: for the inverse
 * top, topInverse   the last level and its inverse, packed
 */
const LEVELS = 3;

export function buildLeveledSuffixArray(suffixes: Int32Array, withInverse: boolean): Parts {
  const children: Record<string, Parts> = {};
  const [halves, rows, steps] = [0, 1, 2].map(() => new Int32Array((suffixes.length + 1) >>> 1));
  let values = suffixes;
  for (let level = 0; level < LEVELS; level++) {
    const nextRows = rows.subarray(0, (values.length + 1) >>> 1);
    const bits = bitsFor(values.length);
    const parts: Record<string, Parts> = { even: compressBits(rankEvenValues(values, nextRows)) };
    parts.toNext = buildEliasFano(stepsToNext(values, nextRows, steps), bitsFor(nextRows.length));
    if (withInverse) parts.fromNext = buildEliasFano(stepsFromNext(values, nextRows, steps), bits);
    children[`level${level}`] = nest(parts, { numbers: { length: values.length } });
    values = halveEvenValues(values, halves);
  }
  const bits = bitsFor(values.length);
  children.top = packArray(values, bits);
  if (withInverse) children.topInverse = packArray(rows.subarray(0, values.length), bits);
  return nest(children);
}

/** Fills `nextRows` with the next level's inverse, and marks the rows that go there. */
function rankEvenValues(values: Int32Array, nextRows: Int32Array): Int32Array {
  const even = allocateBits(values.length);
  for (let row = 0, rank = 0; row < values.length; row++) {
    if (values[row] & 1) continue;
    even[row >>> 5] |= 1 << row;
    nextRows[values[row] >>> 1] = rank++;
  }
  return even;
}

function stepsToNext(values: Int32Array, nextRows: Int32Array, steps: Int32Array): Int32Array {
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value & 1) steps[count++] = value + 1 < values.length ? (value + 1) >>> 1 : 0;
  }
  for (let i = 0; i < count; i++) steps[i] = nextRows[steps[i]];
  return steps.subarray(0, count);
}

function stepsFromNext(values: Int32Array, nextRows: Int32Array, steps: Int32Array): Int32Array {
  steps.fill(0, 0, nextRows.length);
  for (let row = 0; row < values.length; row++)
    if (values[row] & 1) steps[nextRows[values[row] >>> 1]] = row;
  return steps.subarray(0, nextRows.length);
}

/** `into` may start where `values` does. */
function halveEvenValues(values: Int32Array, into: Int32Array): Int32Array {
  let count = 0;
  for (let row = 0; row < values.length; row++)
    if ((values[row] & 1) === 0) into[count++] = values[row] >>> 1;
  return into.subarray(0, count);
}

function openLevels<T>(stored: StoredParts, open: (level: StoredParts) => T): T[] {
  return Array.from({ length: LEVELS }, (_, level) => open(within(stored, `level${level}`)));
}

export class LeveledSuffixArray {
  private readonly levels: { even: CompressedBits; toNext: EliasFano; length: number }[];
  private readonly top: PackedArray;

  constructor(stored: StoredParts) {
    this.levels = openLevels(stored, (level) => ({
      even: new CompressedBits(within(level, 'even')),
      toNext: new EliasFano(within(level, 'toNext')),
      length: level.number('length'),
    }));
    this.top = new PackedArray(within(stored, 'top'));
  }

  suffix(row: number): number {
    let oddLevels = 0;
    for (let level = 0; level < LEVELS; level++) {
      const { even, toNext } = this.levels[level];
      row = even.rankOfBit(row);
      if (row >= 0) continue;
      row = toNext.get(~row);
      oddLevels |= 1 << level;
    }
    let value = this.top.get(row);
    for (let level = LEVELS - 1; level >= 0; level--) {
      value = 2 * value - ((oddLevels >>> level) & 1);
      if (value < 0) value = this.levels[level].length - 1;
    }
    return value;
  }
}

export class LeveledInverse {
  private readonly levels: { even: CompressedBits; fromNext: EliasFano }[];
  private readonly top: PackedArray;

  constructor(stored: StoredParts) {
    this.levels = openLevels(stored, (level) => ({
      even: new CompressedBits(within(level, 'even')),
      fromNext: new EliasFano(within(level, 'fromNext')),
    }));
    this.top = new PackedArray(within(stored, 'topInverse'));
  }

  rowOf(position: number): number {
    let row = this.top.get(position >>> LEVELS);
    for (let level = LEVELS - 1; level >= 0; level--) {
      const { even, fromNext } = this.levels[level];
      row = (position >>> level) & 1 ? fromNext.get(row) : even.select(row);
    }
    return row;
  }
}
