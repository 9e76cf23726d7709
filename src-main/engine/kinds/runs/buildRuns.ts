import { bwtRuns } from '../../construction/bwtRuns.ts';
import type { Parse } from '../../construction/parse.ts';
import type { Runs, RunSamples } from '../../construction/runCollector.ts';
import { nest, type Parts } from '../../section.ts';
import { bitsFor, packArray } from '../../succinct/packedArray.ts';
import type { Direction } from '../segmentIndex.ts';
import { buildMoveTable } from './buildMoveTable.ts';
import { buildPhi } from './phi.ts';

/** One anchor for this many runs keeps the index O(r). */
const RUNS_FOR_ANCHOR = 32;

/** `parse` is already turned around for the reverse side, which only searches and has no samples. */
export function buildRunsSide(parse: Parse, direction: Direction): Parts {
  const { runs, samples } = bwtRuns(parse, direction === 'forward');
  const table = buildMoveTable(runs);
  const numbers = { runs: runs.symbols.length };
  if (direction === 'reverse') return nest({ table }, { numbers });
  const toeholds = packArray(entryToeholds(runs, samples, table), bitsFor(parse.textLength));
  const phi = buildPhi(samples, parse.textLength);
  return nest(
    { table, toeholds, phi },
    { numbers, arrays: pickAnchors(samples, parse.textLength) },
  );
}

/** The text position of the last row of each entry that ends a run. */
function entryToeholds({ starts }: Runs, { last }: RunSamples, table: Parts): Int32Array {
  const toeholds = new Int32Array(table.numbers.entries);
  const { lengthBits } = table.numbers;
  for (let run = 0, entry = -1; run < last.length; run++) {
    entry += ((starts[run + 1] - starts[run] - 1) >>> lengthBits) + 1;
    toeholds[entry] = last[run];
  }
  return toeholds;
}

/** Evenly spread text positions with their rows, from which the text before them is read. */
function pickAnchors(samples: RunSamples, textLength: number): Record<string, Int32Array> {
  const { phrasePositions, phraseRows } = samples;
  const spacing = (textLength / samples.first.length) * RUNS_FOR_ANCHOR;
  const places: number[] = [];
  for (let place = 1, due = spacing; place < phrasePositions.length; place++) {
    if (phrasePositions[place] < due && place < phrasePositions.length - 1) continue;
    places.push(place);
    due = phrasePositions[place] + spacing;
  }
  return {
    anchorPositions: Int32Array.from(places, (place) => phrasePositions[place]),
    anchorRows: Int32Array.from(places, (place) => phraseRows[place]),
  };
}
