import { lastAtMost } from '../../lastAtMost.ts';
import { within, type Section, type StoredParts } from '../../section.ts';
import { PackedArray } from '../../succinct/packedArray.ts';
import { allocateSymbols, type Symbols } from '../../symbols.ts';
import type {
  Branches,
  ContextRange,
  Direction,
  RangeRows,
  SegmentIndex,
  SymbolSearch,
} from '../segmentIndex.ts';
import { MoveBranches } from './moveBranches.ts';
import { MoveTable } from './moveTable.ts';
import { Phi } from './phi.ts';
import { RangeWalk } from './rangeWalk.ts';
import { MOST_ROWS, RowPositions } from './rowPositions.ts';

const WAYPOINT_SPACING = 512;
const MOST_WAYPOINTS = 100_000;

/**
 * The paper's O(r) index: run-length BWTs of the text and of its reverse. The reverse one spells
 * each distinct match with its right flank; the forward one finds that string again and branches
 * into its left flanks. Searching twice spares the reverse side all samples, and a context still
 * costs O(left + match + right) steps however often it occurs.
 */
export class RunsIndex implements SegmentIndex {
  readonly branches: Record<Direction, Branches>;
  readonly endsAtStop: boolean = true;
  private readonly forward: MoveTable;
  private readonly reverse: MoveTable;
  private readonly toeholds: PackedArray;
  private readonly phi: Phi;
  private readonly rows: RowPositions;
  private readonly firstLetterRow: number;
  private readonly anchorPositions: Section;
  private readonly anchorRows: Section;
  /** The rows of positions that `extract` has passed, since anchors are far apart in a repetitive text. */
  private readonly waypoints = new Map<number, number>();

  constructor(stored: StoredParts) {
    const forward = within(stored, 'forward');
    this.forward = new MoveTable(within(forward, 'table'));
    this.reverse = new MoveTable(within(stored, 'reverse.table'));
    this.branches = {
      forward: new MoveBranches(this.forward),
      reverse: new MoveBranches(this.reverse),
    };
    this.toeholds = new PackedArray(within(forward, 'toeholds'));
    this.phi = new Phi(within(forward, 'phi'));
    this.rows = new RowPositions(this.forward, this.toeholds, this.phi);
    this.firstLetterRow = forward.number('table.firstLetterRow');
    this.anchorPositions = forward.section('anchorPositions');
    this.anchorRows = forward.section('anchorRows');
  }

  *contexts({
    letterSets,
    mismatches,
    left,
    right,
    stop,
    checkpoint,
  }: SymbolSearch): Iterable<ContextRange> {
    const { forward } = this;
    const path = allocateSymbols(forward.alphabetSize, left + letterSets.length + right);
    const rightward = new RangeWalk(this.reverse, {
      letterSets,
      mismatches,
      checkpoint,
      flank: right,
      stop,
      path,
      origin: left,
      stride: 1,
    });
    const leftward = new RangeWalk(forward, {
      letterSets: [],
      mismatches: 0,
      checkpoint,
      flank: left,
      stop,
      path,
      origin: left - 1,
      stride: -1,
    });
    for (rightward.reset(); rightward.next();) {
      const rightLength = rightward.depth - letterSets.length - Number(rightward.atEdge);
      leftward.resetTo(left, left + rightward.depth);
      while (leftward.next()) {
        const leftLength = leftward.depth - Number(leftward.atEdge);
        const { firstEntry, lastEntry } = leftward;
        const firstStart = forward.rowOf(firstEntry);
        const lastStart = lastEntry === firstEntry ? firstStart : forward.rowOf(lastEntry);
        const firstRow = firstStart + leftward.firstOffset;
        const suffix = this.toeholds.get(leftward.toeholdEntry) - leftward.toeholdSteps;
        yield {
          firstRow,
          count: lastStart + leftward.lastOffset - firstRow + 1,
          position: suffix + leftward.depth,
          leftLength,
          rightLength,
          symbols:
            leftLength === left && rightLength === right
              ? path
              : path.subarray(left - leftLength, left + letterSets.length + rightLength),
        };
      }
    }
  }

  *positions({ firstRow, count, position, leftLength }: RangeRows): Iterable<Int32Array> {
    // A range at a record's edge starts with the separator, and those rows come first of all.
    const lead = leftLength + (firstRow < this.firstLetterRow ? 1 : 0);
    for (let left = count, suffix = position - lead; left > 0; left -= MOST_ROWS) {
      const batch = new Int32Array(Math.min(left, MOST_ROWS));
      batch[0] = suffix;
      this.rows.fill(firstRow + left - 1, batch);
      if (left > MOST_ROWS) suffix = this.phi.above(batch[MOST_ROWS - 1]);
      for (let i = 0; i < batch.length; i++) batch[i] += lead;
      yield batch;
    }
  }

  extract(start: number, end: number): Symbols {
    const { forward, anchorPositions, waypoints } = this;
    const symbols = allocateSymbols(forward.alphabetSize, end - start);
    const anchor =
      lastAtMost(anchorPositions.words.length, (i) => anchorPositions.word(i), end - 1) + 1;
    const furthest = anchorPositions.word(anchor);
    let from = Math.ceil(end / WAYPOINT_SPACING) * WAYPOINT_SPACING;
    while (from < furthest && !waypoints.has(from)) from += WAYPOINT_SPACING;
    forward.seek(
      (from < furthest ? waypoints.get(from) : undefined) ?? this.anchorRows.word(anchor),
    );
    if (waypoints.size > MOST_WAYPOINTS) waypoints.clear();
    for (let at = Math.min(from, furthest) - 1; at >= start; at--) {
      if (at < end) symbols[at - start] = forward.symbolAt(forward.entry);
      forward.move(forward.entry, forward.offset);
      if (at % WAYPOINT_SPACING === 0)
        waypoints.set(at, forward.rowOf(forward.entry) + forward.offset);
    }
    return symbols;
  }
}
