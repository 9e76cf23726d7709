import type { Parts, Section, StoredParts } from '../section.ts';
import { bitsFor } from './packedArray.ts';

/*
 * An array that finds its range minima in constant time: two table cells, and a scan of under 64
 * values at each end. The table adds at most 26/64 of a word to each value.
 *
 * values   the array itself
 * table    row k has, for each block of 64 values, where the 2^k blocks from it have their minimum
 */
const BLOCK_SHIFT = 6;
const BLOCK = 1 << BLOCK_SHIFT;

/** Keeps `values` as one of its arrays. */
export function buildRangeMin(values: Int32Array): Parts {
  const blocks = values.length >>> BLOCK_SHIFT;
  const table = new Int32Array(blocks * bitsFor(blocks));
  for (let block = 0; block < blocks; block++) {
    let best = block * BLOCK;
    for (let i = best + 1; i < (block + 1) * BLOCK; i++) if (values[i] <= values[best]) best = i;
    table[block] = best;
  }
  for (let half = 1, row = 0; 2 * half <= blocks; half *= 2, row += blocks) {
    for (let block = 0; block + 2 * half <= blocks; block++) {
      const left = table[row + block];
      const right = table[row + block + half];
      table[row + blocks + block] = values[right] <= values[left] ? right : left;
    }
  }
  return { arrays: { values, table }, numbers: { blocks } };
}

export class RangeMin {
  private readonly values: Section;
  private readonly table: Section;
  private readonly blocks: number;

  constructor(stored: StoredParts) {
    this.values = stored.section('values');
    this.table = stored.section('table');
    this.blocks = stored.number('blocks');
  }

  get(index: number): number {
    return this.values.word(index);
  }

  /** Where the last minimum from `start` up to `end` lies. */
  argMin(start: number, end: number): number {
    const firstBlock = (start + BLOCK - 1) >>> BLOCK_SHIFT;
    const endBlock = end >>> BLOCK_SHIFT;
    if (firstBlock >= endBlock) return this.improve(start, start + 1, end);
    const level = 31 - Math.clz32(endBlock - firstBlock);
    const left = this.table.word(level * this.blocks + firstBlock);
    const right = this.table.word(level * this.blocks + endBlock - (1 << level));
    let best = this.improve(start, start + 1, firstBlock * BLOCK);
    best = this.improve(best, left, left + 1);
    best = this.improve(best, right, right + 1);
    return this.improve(best, endBlock * BLOCK, end);
  }

  private improve(best: number, start: number, end: number): number {
    let least = this.values.word(best);
    for (let i = start; i < end; i++) {
      const value = this.values.word(i);
      if (value > least) continue;
      least = value;
      best = i;
    }
    return best;
  }
}
