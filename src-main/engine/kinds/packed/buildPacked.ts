import type { Parse } from '../../construction/parse.ts';
import { phrasePositions, sortPhrases } from '../../construction/sortedPhrases.ts';
import { planSuffixes } from '../../construction/suffixPlan.ts';
import { nest, type Parts } from '../../section.ts';
import type { Direction } from '../segmentIndex.ts';
import { buildPackedBwt } from './buildPackedBwt.ts';
import { buildRowSamples } from './rowSamples.ts';
import { SliceReader, type PackedSlice, type PackedSource } from './sliceReader.ts';

/** More slices take less memory, but each reads the whole dictionary. */
const SLICES_FOR_THREAD = 4;

/** `parse` is already turned around for the reverse side, and is used up. */
export function buildPackedSide(parse: Parse, direction: Direction): Parts {
  const slices = readSlices(packedSource(parse, direction), 0, 1);
  return joinSlices(slices, direction, parse.textLength);
}

export function packedSource(parse: Parse, direction: Direction): PackedSource {
  const { textLength, alphabetSize } = parse;
  const phrases = sortPhrases(parse);
  const positions = direction === 'forward' ? phrasePositions(phrases) : new Int32Array(0);
  return {
    phrases,
    plan: planSuffixes(phrases, alphabetSize),
    positions,
    textLength,
    alphabetSize,
  };
}

/** One thread's stretch of the BWT. */
export function readSlices(source: PackedSource, thread: number, threads: number): PackedSlice[] {
  const reader = new SliceReader(source, SLICES_FOR_THREAD * threads);
  return Array.from({ length: SLICES_FOR_THREAD }, (_, i) =>
    reader.read(thread * SLICES_FOR_THREAD + i),
  );
}

export function joinSlices(
  slices: readonly PackedSlice[],
  direction: Direction,
  textLength: number,
): Parts {
  const bwt = buildPackedBwt(slices.map(({ runs }) => runs));
  const numbers = { runs: bwt.numbers.runs };
  if (direction === 'reverse') return nest({ bwt }, { numbers });
  const logs = slices.map(({ samples }) => samples);
  return nest({ bwt, samples: buildRowSamples(logs, textLength) }, { numbers });
}
