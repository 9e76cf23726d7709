import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { bitsFor, packArray, PackedArray } from '../../succinct/packedArray.ts';
import { MAX_LANES, type WaveletTree } from '../../succinct/waveletTree.ts';
import type { Symbols } from '../../symbols.ts';

/*
 * The inverse SA and the text, by walking the BWT back from the next sample: fewer than SPACING LF
 * steps, and one more for each letter.
 *
 * rows   the row of every SPACING-th position, and of the last
 */
const SPACING = 32;

const laneRows = new Int32Array(MAX_LANES);
const laneSymbols = new Int32Array(MAX_LANES);

export function buildSampledInverse(inverse: Int32Array): Parts {
  const last = inverse.length - 1;
  const rows = new Int32Array(Math.ceil(last / SPACING) + 1);
  for (let i = 0; i < rows.length; i++) rows[i] = inverse[Math.min(i * SPACING, last)];
  return nest({ rows: packArray(rows, bitsFor(last)) }, { numbers: { last } });
}

export class SampledInverse {
  private readonly bwt: WaveletTree;
  private readonly rows: PackedArray;
  private readonly last: number;

  constructor(stored: StoredParts, bwt: WaveletTree) {
    this.bwt = bwt;
    this.rows = new PackedArray(within(stored, 'rows'));
    this.last = stored.number('last');
  }

  rowOf(position: number): number {
    const sample = Math.ceil(position / SPACING);
    let row = this.rows.get(sample);
    for (let at = Math.min(sample * SPACING, this.last); at > position; at--)
      row = this.bwt.sortedIndex(row);
    return row;
  }

  /** Fills `into` with the text from `start` on. */
  readText(start: number, into: Symbols): void {
    const lastSample = Math.ceil((start + into.length) / SPACING);
    const firstSample = Math.floor(start / SPACING) + 1;
    for (let sample = lastSample; sample >= firstSample; sample -= MAX_LANES)
      this.readTogether(sample, Math.min(MAX_LANES, sample - firstSample + 1), start, into);
  }

  /** Lane k reads back from the k-th sample before `sample`. */
  private readTogether(sample: number, lanes: number, start: number, into: Symbols): void {
    for (let lane = 0; lane < lanes; lane++) laneRows[lane] = this.rows.get(sample - lane);
    for (let step = 1, walking = lanes; step <= SPACING && walking > 0; step++) {
      this.bwt.sortIndexes(laneRows, laneSymbols, walking);
      for (let lane = 0; lane < walking; lane++) {
        const cell = Math.min((sample - lane) * SPACING, this.last) - step - start;
        if (cell < into.length) into[cell] = laneSymbols[lane];
        if (cell === 0) walking = lane;
      }
    }
  }
}
