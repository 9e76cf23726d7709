import type { PackedArray } from '../../succinct/packedArray.ts';
import type { MoveTable } from './moveTable.ts';
import type { Phi } from './phi.ts';

export const MOST_ROWS = 2048;

/**
 * The text positions of neighbouring BWT rows. φ climbs one row at a time, and each step waits for
 * the last; but every run's end is sampled, so each run can be climbed on its own. Where runs are
 * short, climbing them side by side lets their cache misses overlap.
 */
export class RowPositions {
  private readonly table: MoveTable;
  private readonly toeholds: PackedArray;
  private readonly phi: Phi;
  /** For each run: the last cell that is filled, and where its cells end. */
  private readonly cells = new Int32Array(MOST_ROWS);
  private readonly ends = new Int32Array(MOST_ROWS);

  constructor(table: MoveTable, toeholds: PackedArray, phi: Phi) {
    this.table = table;
    this.toeholds = toeholds;
    this.phi = phi;
  }

  /** Fills `positions` from `lastRow` upward. Its first cell is given. */
  fill(lastRow: number, positions: Int32Array): void {
    const { cells, ends, phi } = this;
    for (let climbing = this.startRuns(lastRow, positions); climbing > 0;) {
      if (climbing > 1) phi.prefetch(positions, cells, climbing);
      let kept = 0;
      for (let run = 0; run < climbing; run++) {
        const cell = cells[run] + 1;
        positions[cell] = phi.above(positions[cell - 1]);
        cells[kept] = cell;
        ends[kept] = ends[run];
        kept += (cell + 1 - ends[run]) >>> 31;
      }
      climbing = kept;
    }
  }

  /** Writes the sampled positions, and lists the runs that have more rows than those. */
  private startRuns(lastRow: number, positions: Int32Array): number {
    const { table, cells, ends } = this;
    table.seek(lastRow);
    let { entry } = table;
    let runs = 0;
    for (let start = 0, end = table.offset + 1; ; end += table.lengthAt(--entry)) {
      const isLast = end >= positions.length;
      if (!isLast && table.symbolAt(entry - 1) === table.symbolAt(entry)) continue;
      cells[runs] = start;
      ends[runs] = Math.min(end, positions.length);
      if (ends[runs] - start > 1) runs++;
      if (isLast) return runs;
      positions[(start = end)] = this.toeholds.get(entry - 1);
    }
  }
}
