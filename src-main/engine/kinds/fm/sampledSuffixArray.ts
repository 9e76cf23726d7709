import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { allocateBits, setBit } from '../../succinct/bits.ts';
import { CompressedBits, compressBits } from '../../succinct/compressedBits.ts';
import { bitsFor, packArray, PackedArray } from '../../succinct/packedArray.ts';
import { buildWaveletTree, countSymbols, WaveletTree } from '../../succinct/waveletTree.ts';
import { WordList } from '../../succinct/wordList.ts';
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
  const { text, alphabetSize, suffixes, bwt } = sorted;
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
      bwt: buildWaveletTree(counts, bwt),
      marks: compressBits(marks),
      samples: packArray(samples, bitsFor(samples.length - 1)),
    },
    { numbers: { shift } },
  );
}

export class SampledSuffixArray {
  readonly bwt: WaveletTree;
  private readonly marks: CompressedBits;
  private readonly samples: PackedArray;
  private readonly shift: number;
  /** Scratch for `read`: pairs of bounds before and after a step, and their ranks. */
  private readonly reached = new WordList();
  private readonly walking = new WordList();
  private readonly ranks = new WordList();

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

  /**
   * Fills `into` with the SA from row `start` on, in any order. Each row meets exactly one sample
   * in its first 2^shift steps, whichever row it is. So whole ranges step back at
   * once, and the samples within a range lie side by side.
   */
  read(start: number, into: Int32Array): void {
    const { reached, walking, samples, shift } = this;
    reached.length = 0;
    reached.push(start);
    reached.push(start + into.length);
    let filled = this.takeSamples(0, into, 0);
    for (let steps = 1; filled < into.length; steps++) {
      reached.length = 0;
      this.bwt.sortRanges(walking, reached);
      filled = this.takeSamples(steps, into, filled);
    }
    for (let cell = 0; cell < into.length; cell++)
      into[cell] = (samples.get(into[cell] >>> shift) << shift) | (into[cell] & ~(-1 << shift));
  }

  /** Notes each sample in the reached ranges, above its steps, and lists the ranges that go on. */
  private takeSamples(steps: number, into: Int32Array, filled: number): number {
    const { reached, walking } = this;
    const ranks = this.ranks.reserve(reached.length);
    this.marks.rankRanges(reached.words, 0, reached.length, ranks);
    walking.length = 0;
    for (let i = 0; i < reached.length; i += 2) {
      const from = reached.words[i];
      const to = reached.words[i + 1];
      // Row 0 is reached only by stepping off the start of the text.
      if (from === 0) continue;
      for (let sample = ranks[i]; sample < ranks[i + 1]; sample++)
        into[filled++] = (sample << this.shift) | steps;
      if (ranks[i + 1] - ranks[i] === to - from) continue;
      walking.push(from);
      walking.push(to);
    }
    return filled;
  }
}
