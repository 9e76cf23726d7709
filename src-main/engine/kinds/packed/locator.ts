import { Split, type PackedBwt } from './packedBwt.ts';
import type { RowSamples } from './rowSamples.ts';

const BATCH_ROWS = 2048;

/** Finds text positions by stepping back to a sample, with as many rows at once as stay together. */
export class Locator {
  private readonly bwt: PackedBwt;
  private readonly samples: RowSamples;
  private readonly branches: Split;
  /** Triples: a first row, a count, and the steps that led there. */
  private readonly pending = new Int32Array(3 * BATCH_ROWS);
  private top = 0;

  constructor(bwt: PackedBwt, samples: RowSamples) {
    this.bwt = bwt;
    this.samples = samples;
    this.branches = new Split(bwt.alphabetSize);
  }

  positionOf(row: number): number {
    for (let at = row, steps = 0; ; at = this.bwt.step(at, 1), steps++) {
      const sample = this.samples.positionOf(at);
      if (sample >= 0) return (sample + steps) % this.bwt.rows;
    }
  }

  /** Each position plus `lead`, in no order. */
  *positions(firstRow: number, count: number, lead: number): Generator<Int32Array> {
    for (let done = 0; done < count; done += BATCH_ROWS) {
      const batch = new Int32Array(Math.min(BATCH_ROWS, count - done));
      this.top = 0;
      this.push(firstRow + done, batch.length, lead);
      for (let filled = 0; this.top > 0;) filled = this.follow(batch, filled);
      yield batch;
    }
  }

  /** Takes the last pending range until it meets samples or parts, and gives how full `batch` is. */
  private follow(batch: Int32Array, filled: number): number {
    const { bwt, samples, pending, branches } = this;
    const top = (this.top -= 3);
    const count = pending[top + 1];
    for (let first = pending[top], steps = pending[top + 2]; ; steps++) {
      samples.seek(first + count - 1);
      if (samples.end > first) return this.collect(first, first + count, steps, batch, filled);
      const target = bwt.step(first, count);
      if (bwt.reach < count) {
        const found = bwt.split(first, count, branches);
        for (let i = 0; i < found; i++)
          this.push(branches.firsts[i], branches.counts[i], steps + 1);
        return filled;
      }
      first = target;
    }
  }

  private collect(
    first: number,
    end: number,
    steps: number,
    batch: Int32Array,
    filled: number,
  ): number {
    const { samples } = this;
    const from = Math.max(first, samples.first);
    const to = Math.min(end, samples.end);
    if (first < from) this.push(first, from - first, steps);
    if (to < end) this.push(to, end - to, steps);
    const offset = samples.firstSample - samples.first;
    for (let row = from; row < to; row++)
      batch[filled + row - from] = samples.positions.get(offset + row) + steps;
    // Before the text's first symbol comes its last.
    if (from === 0) batch[filled] = steps - 1;
    return filled + to - from;
  }

  private push(first: number, count: number, steps: number): void {
    const { pending, top } = this;
    pending[top] = first;
    pending[top + 1] = count;
    pending[top + 2] = steps;
    this.top += 3;
  }
}
