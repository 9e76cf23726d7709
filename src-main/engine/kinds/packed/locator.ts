import { Split, type PackedBwt } from './packedBwt.ts';
import type { RowSamples } from './rowSamples.ts';

const BATCH_ROWS = 2048;
const PREFETCHED_WORDS = 128;

/** Finds text positions by stepping back to a sample, with as many rows at once as stay together. */
export class Locator {
  /** Keeps the reads ahead from being optimised away. */
  prefetched = 0;
  private readonly bwt: PackedBwt;
  private readonly samples: RowSamples;
  private readonly branches: Split;
  /** The ranges of the next step, as pairs of a first row and a count. */
  private next = new Int32Array(2 * BATCH_ROWS);
  private spare = new Int32Array(2 * BATCH_ROWS);
  private size = 0;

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
      this.size = 0;
      this.push(firstRow + done, batch.length);
      for (let filled = 0, steps = lead; this.size > 0; steps++)
        filled = this.stepAll(batch, filled, steps);
      yield batch;
    }
  }

  /** Takes every range one step, so that their cache misses overlap. Gives how full `batch` is. */
  private stepAll(batch: Int32Array, filledBefore: number, steps: number): number {
    const { samples, size, next: ranges } = this;
    this.next = this.spare;
    this.spare = ranges;
    this.size = 0;
    let filled = filledBefore;
    for (let i = 0; i < size; i += 2) {
      if (i % PREFETCHED_WORDS === 0 && size > 2) {
        const to = Math.min(size, i + PREFETCHED_WORDS);
        this.prefetched = this.bwt.prefetch(ranges, i, to) ^ samples.prefetch(ranges, i, to);
      }
      const first = ranges[i];
      for (let end = first + ranges[i + 1]; end > first;) {
        samples.seek(end - 1);
        const to = Math.max(first, Math.min(end, samples.end));
        if (to < end) this.advance(to, end - to);
        end = Math.max(first, samples.first);
        for (let row = end; row < to; row++) {
          const sample = samples.positions.get(samples.firstSample + row - samples.first);
          // Before the text's first symbol comes its last.
          batch[filled++] = (row === 0 ? -1 : sample) + steps;
        }
      }
    }
    return filled;
  }

  private advance(first: number, count: number): void {
    const { bwt, branches } = this;
    const target = bwt.step(first, count);
    if (bwt.reach >= count) return this.push(target, count);
    const found = bwt.split(first, count, branches);
    for (let i = 0; i < found; i++) this.push(branches.firsts[i], branches.counts[i]);
  }

  private push(first: number, count: number): void {
    this.next[this.size++] = first;
    this.next[this.size++] = count;
  }
}
