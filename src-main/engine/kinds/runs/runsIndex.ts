import { lastAtMost } from '../../lastAtMost.ts';
import { within, type Section, type StoredParts } from '../../section.ts';
import { PackedArray } from '../../succinct/packedArray.ts';
import { allocateSymbols, type Symbols } from '../../symbols.ts';
import type { ContextRange, SegmentIndex, SymbolSearch } from '../segmentIndex.ts';
import { MoveTable } from './moveTable.ts';
import { Phi } from './phi.ts';
import { RangeWalk } from './rangeWalk.ts';

const BATCH = 4096;

/**
 * The paper's O(r) index: run-length BWTs of the text and of its reverse. The reverse one spells
 * each distinct match with its right flank; the forward one finds that string again and branches
 * into its left flanks. Searching twice spares the reverse side all samples, and a context still
 * costs O(left + match + right) steps however often it occurs.
 */
export class RunsIndex implements SegmentIndex {
  private readonly forward: MoveTable;
  private readonly reverse: MoveTable;
  private readonly toeholds: PackedArray;
  private readonly phi: Phi;
  private readonly anchorPositions: Section;
  private readonly anchorRows: Section;

  constructor(stored: StoredParts) {
    const forward = within(stored, 'forward');
    this.forward = new MoveTable(within(forward, 'table'));
    this.reverse = new MoveTable(within(stored, 'reverse.table'));
    this.toeholds = new PackedArray(within(forward, 'toeholds'));
    this.phi = new Phi(within(forward, 'phi'));
    this.anchorPositions = forward.section('anchorPositions');
    this.anchorRows = forward.section('anchorRows');
  }

  *contexts({
    letterSets,
    mismatches,
    left,
    right,
    checkpoint,
  }: SymbolSearch): Iterable<ContextRange> {
    const { forward } = this;
    const path = allocateSymbols(forward.alphabetSize, left + letterSets.length + right);
    const rightward = new RangeWalk(this.reverse, {
      letterSets,
      mismatches,
      checkpoint,
      flank: right,
      path,
      origin: left,
      stride: 1,
    });
    const leftward = new RangeWalk(forward, {
      letterSets: [],
      mismatches: 0,
      checkpoint,
      flank: left,
      path,
      origin: left - 1,
      stride: -1,
    });
    for (rightward.reset(); rightward.next();) {
      const rightLength = rightward.depth - letterSets.length - Number(rightward.atEdge);
      leftward.reset();
      for (let at = left + rightward.depth - 1; at >= left; at--) leftward.extend(path[at]);
      while (leftward.next()) {
        const leftLength = leftward.depth - Number(leftward.atEdge);
        const firstRow = forward.rowOf(leftward.firstEntry) + leftward.firstOffset;
        const suffix = this.toeholds.get(leftward.toeholdEntry) - leftward.toeholdSteps;
        yield {
          // φ needs no row, only the text position of the last one's suffix.
          firstRow: suffix,
          count: forward.rowOf(leftward.lastEntry) + leftward.lastOffset - firstRow + 1,
          position: suffix + leftward.depth,
          leftLength,
          rightLength,
          symbols: path.subarray(left - leftLength, left + letterSets.length + rightLength),
        };
      }
    }
  }

  *positions({ firstRow, count, position }: ContextRange): Iterable<Int32Array> {
    const batch = new Int32Array(Math.min(count, BATCH));
    let suffix = firstRow;
    batch[0] = position;
    for (let done = 0; done < count; done += BATCH) {
      const size = Math.min(BATCH, count - done);
      suffix = this.climb(suffix, position - firstRow, batch, done === 0 ? 1 : 0, size);
      yield size === batch.length ? batch : batch.subarray(0, size);
    }
  }

  extract(start: number, end: number): Symbols {
    const { forward, anchorPositions } = this;
    const symbols = allocateSymbols(forward.alphabetSize, end - start);
    const anchor =
      lastAtMost(anchorPositions.words.length, (i) => anchorPositions.word(i), end - 1) + 1;
    forward.seek(this.anchorRows.word(anchor));
    for (let at = anchorPositions.word(anchor) - 1; at >= start; at--) {
      if (at < end) symbols[at - start] = forward.symbolAt(forward.entry);
      forward.move(forward.entry, forward.offset);
    }
    return symbols;
  }

  private climb(below: number, lead: number, batch: Int32Array, from: number, to: number): number {
    let suffix = below;
    for (let i = from; i < to; i++) batch[i] = (suffix = this.phi.above(suffix)) + lead;
    return suffix;
  }
}
