import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { allocateBits, setBit } from '../../succinct/bits.ts';
import { CompressedBits, compressBits } from '../../succinct/compressedBits.ts';
import { bitsFor, packArray, PackedArray } from '../../succinct/packedArray.ts';
import { buildWaveletTree, countSymbols, WaveletTree } from '../../succinct/waveletTree.ts';
import { bwtChunks } from '../fiveSteps/derivedArrays.ts';
import { BATCH_ROWS } from '../fiveSteps/structures.ts';
import type { SortedText } from '../fiveSteps/textKind.ts';

/*
 * An FM-index with SA samples at every 2^shift-th position of the text, so that an SA access takes
 * fewer than 2^shift LF steps.
 *
 * bwt      a WaveletTree
 * marks    CompressedBits: the rows that are sampled
 * samples  their positions, divided by 2^shift, in row order
 */

export function buildSampledSuffixArray(sorted: SortedText, shift: number): Parts {
  const { text, alphabetSize, suffixes } = sorted;
  const marks = allocateBits(text.length);
  const samples = new Int32Array(((text.length - 1) >>> shift) + 1);
  for (let row = 0, taken = 0; row < suffixes.length; row++) {
    if ((suffixes[row] & ((1 << shift) - 1)) !== 0) continue;
    setBit(marks, row);
    samples[taken++] = suffixes[row] >>> shift;
  }
  const counts = countSymbols(text, alphabetSize);
  return nest(
    {
      bwt: buildWaveletTree(counts, bwtChunks(text, alphabetSize, suffixes)),
      marks: compressBits(marks),
      samples: packArray(samples, bitsFor(samples.length - 1)),
    },
    { numbers: { shift } },
  );
}

/** The rows on their way to a sample, and the cell that each will fill. */
const walkingRows = new Int32Array(BATCH_ROWS);
const walkingCells = new Int32Array(BATCH_ROWS);

export class SampledSuffixArray {
  readonly bwt: WaveletTree;
  private readonly marks: CompressedBits;
  private readonly samples: PackedArray;
  private readonly shift: number;

  constructor(stored: StoredParts) {
    this.bwt = new WaveletTree(within(stored, 'bwt'));
    this.marks = new CompressedBits(within(stored, 'marks'));
    this.samples = new PackedArray(within(stored, 'samples'));
    this.shift = stored.number('shift');
  }

  suffix(row: number): number {
    for (let steps = 0; ; steps++) {
      const sample = this.marks.rankOfBit(row);
      if (sample >= 0) return (this.samples.get(sample) << this.shift) + steps;
      row = this.bwt.sortedIndex(row);
    }
  }

  /** Steps all rows together: neighbours stay neighbours, and share their cache misses. */
  read(start: number, into: Int32Array): void {
    for (let i = 0; i < into.length; i++) {
      walkingRows[i] = start + i;
      walkingCells[i] = i;
    }
    for (let steps = 0, walking = into.length; walking > 0; steps++) {
      let kept = 0;
      for (let i = 0; i < walking; i++) {
        const sample = this.marks.rankOfBit(walkingRows[i]);
        if (sample >= 0) into[walkingCells[i]] = (this.samples.get(sample) << this.shift) + steps;
        else {
          walkingRows[kept] = this.bwt.sortedIndex(walkingRows[i]);
          walkingCells[kept++] = walkingCells[i];
        }
      }
      walking = kept;
    }
  }
}
