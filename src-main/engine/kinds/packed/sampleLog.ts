import { grown } from '../../growth.ts';

/** The sampled rows of a stretch of the BWT, counted from its start. */
export interface SampleLog {
  rows: number;
  /** Pairs: the first of some sampled rows in a line, and how many they are. */
  spans: Int32Array;
  positions: Int32Array;
}

export class SampleLogWriter {
  private spans = new Int32Array(64);
  private spansEnd = 0;
  private positions = new Int32Array(64);
  private count = 0;

  add(row: number, position: number): void {
    this.mark(row, 1);
    this.positions[this.count - 1] = position;
  }

  /** The cells for the positions of these rows. */
  reserve(firstRow: number, rows: number): Int32Array {
    this.mark(firstRow, rows);
    return this.positions.subarray(this.count - rows, this.count);
  }

  finish(rows: number): SampleLog {
    return {
      rows,
      spans: this.spans.subarray(0, this.spansEnd),
      positions: this.positions.subarray(0, this.count),
    };
  }

  private mark(firstRow: number, rows: number): void {
    this.count += rows;
    if (this.count > this.positions.length) this.positions = grown(this.positions, this.count);
    const last = this.spansEnd - 2;
    if (last < 0 || this.spans[last] + this.spans[last + 1] !== firstRow) {
      if (this.spansEnd === this.spans.length) this.spans = grown(this.spans, 0);
      this.spans[this.spansEnd] = firstRow;
      this.spansEnd += 2;
    }
    this.spans[this.spansEnd - 1] += rows;
  }
}
