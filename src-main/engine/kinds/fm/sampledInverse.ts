import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { bitsFor, packArray, PackedArray } from '../../succinct/packedArray.ts';
import type { WaveletTree } from '../../succinct/waveletTree.ts';
import type { Symbols } from '../../symbols.ts';

/*
 * The inverse SA and the text, by walking the BWT back from the next sample: fewer than SPACING LF
 * steps, and one more for each letter.
 *
 * rows   the row of every SPACING-th position, and of the last
 */
const SPACING = 32;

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

  readText(start: number, into: Symbols): void {
    let row = this.rowOf(start + into.length);
    for (let i = into.length - 1; i >= 0; i--) {
      row = this.bwt.sortedIndex(row);
      into[i] = this.bwt.symbol;
    }
  }
}
