import type { ReadOptions, SourceRecord } from '../records.ts';

/** Counts records towards what is enough for a preview. */
export class Quota {
  met = false;
  private records: number;
  private letters: number;

  constructor(enough: ReadOptions['enough']) {
    this.records = enough?.records ?? Infinity;
    this.letters = enough?.letters ?? Infinity;
  }

  /** As much of a batch as is still wanted. */
  take(batch: SourceRecord[]): SourceRecord[] {
    let count = 0;
    while (count < batch.length && !this.met) {
      this.letters -= batch[count++].letters.length;
      this.met = --this.records <= 0 || this.letters <= 0;
    }
    return count === batch.length ? batch : batch.slice(0, count);
  }
}
