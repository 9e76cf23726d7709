import { within, type StoredParts } from '../../section.ts';
import { allocateSymbols, SEPARATOR, type Symbols } from '../../symbols.ts';
import type {
  Branches,
  ContextRange,
  Direction,
  RangeRows,
  SegmentIndex,
  SymbolSearch,
} from '../segmentIndex.ts';
import { Locator } from './locator.ts';
import { packedBranches } from './packedBranches.ts';
import { PackedBwt } from './packedBwt.ts';
import { PackedWalk } from './packedWalk.ts';
import { RowSamples } from './rowSamples.ts';

/**
 * The run-length index in its compact form: packed BWTs of the text and of its reverse, and a
 * sample for about every 50 letters in place of two for each run. The reverse BWT spells each match
 * with its right flank, and keeps count of where that is in the forward one, which goes on leftwards.
 */
export class PackedIndex implements SegmentIndex {
  readonly branches: Record<Direction, Branches>;
  readonly endsAtStop: boolean = true;
  private readonly forward: PackedBwt;
  private readonly reverse: PackedBwt;
  private readonly samples: RowSamples;
  private readonly locator: Locator;

  constructor(stored: StoredParts) {
    this.forward = new PackedBwt(within(stored, 'forward.bwt'));
    this.reverse = new PackedBwt(within(stored, 'reverse.bwt'));
    this.branches = {
      forward: packedBranches(this.forward),
      reverse: packedBranches(this.reverse),
    };
    this.samples = new RowSamples(within(stored, 'forward.samples'));
    this.locator = new Locator(this.forward, this.samples);
  }

  *contexts(search: SymbolSearch): Iterable<ContextRange> {
    const { letterSets, left, right } = search;
    const path = allocateSymbols(this.forward.alphabetSize, left + letterSets.length + right);
    const rightward = new PackedWalk(this.reverse, {
      ...search,
      flank: right,
      path,
      origin: left,
      stride: 1,
    });
    const leftward = new PackedWalk(this.forward, {
      ...search,
      letterSets: [],
      flank: left,
      path,
      origin: left - 1,
      stride: -1,
    });
    for (rightward.start(0, this.reverse.rows); rightward.next();) {
      const rightLength = rightward.depth - letterSets.length - Number(rightward.atEdge);
      for (leftward.start(rightward.mirror, rightward.count); leftward.next();) {
        const leftLength = leftward.depth - Number(leftward.atEdge);
        yield {
          firstRow: leftward.first,
          count: leftward.count,
          position: search.lettersOnly
            ? -1
            : this.locator.positionOf(leftward.first) + leftward.depth,
          leftLength,
          rightLength,
          symbols: path.subarray(left - leftLength, left + letterSets.length + rightLength),
        };
      }
    }
  }

  positions({ firstRow, count, leftLength }: RangeRows): Iterable<Int32Array> {
    const isAtEdge = this.forward.symbolOf(firstRow) === SEPARATOR;
    return this.locator.positions(firstRow, count, leftLength + Number(isAtEdge));
  }

  extract(start: number, end: number): Symbols {
    const { forward, samples } = this;
    const symbols = allocateSymbols(forward.alphabetSize, end - start);
    let row = samples.rowFrom(end);
    for (let at = samples.positionOf(row) - 1; at >= start; at--) {
      row = forward.step(row, 1);
      if (at < end) symbols[at - start] = forward.symbolOf(row);
    }
    return symbols;
  }
}
