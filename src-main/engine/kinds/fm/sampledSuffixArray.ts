import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { allocateBits, setBit } from '../../succinct/bits.ts';
import { CompressedBits, compressBits } from '../../succinct/compressedBits.ts';
import { bitsFor, packArray, PackedArray } from '../../succinct/packedArray.ts';
import {
  buildWaveletTree,
  countSymbols,
  MAX_LANES,
  WaveletTree,
} from '../../succinct/waveletTree.ts';
import { bwtChunks } from '../fiveSteps/derivedArrays.ts';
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
const laneRows = new Int32Array(MAX_LANES);
const laneCells = new Int32Array(MAX_LANES);
const laneSymbols = new Int32Array(MAX_LANES);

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

  /** Fills `into` with the SA from row `start` on. */
  read(start: number, into: Int32Array): void {
    for (let first = 0; first < into.length; first += MAX_LANES)
      this.walkTogether(start, into, first, Math.min(first + MAX_LANES, into.length));
  }

  private walkTogether(start: number, into: Int32Array, first: number, end: number): void {
    const { marks, samples, shift } = this;
    let walking = end - first;
    for (let lane = 0; lane < walking; lane++) {
      laneRows[lane] = start + first + lane;
      laneCells[lane] = first + lane;
    }
    for (let steps = 0; walking > 0; steps++) {
      marks.warm(laneRows, walking);
      let kept = 0;
      for (let lane = 0; lane < walking; lane++) {
        const sample = marks.rankOfBit(laneRows[lane]);
        into[laneCells[lane]] = (sample << shift) | steps;
        laneRows[kept] = laneRows[lane];
        laneCells[kept] = laneCells[lane];
        kept += sample >>> 31;
      }
      walking = kept;
      this.bwt.sortIndexes(laneRows, laneSymbols, walking);
    }
    // Each cell holds its sample's number, above its steps.
    for (let cell = first; cell < end; cell++)
      into[cell] = (samples.get(into[cell] >>> shift) << shift) | (into[cell] & ~(-1 << shift));
  }
}
