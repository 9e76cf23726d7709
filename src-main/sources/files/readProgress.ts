import type { ReadOptions } from '../records.ts';
import type { InputFile } from './listInputs.ts';

/** Reports how many of the files' bytes have been read. */
export class ReadProgress {
  private done = 0;
  private readonly total: number | undefined;
  private readonly report: ReadOptions['onProgress'];

  constructor(files: InputFile[], report: ReadOptions['onProgress']) {
    const sum = files.reduce((bytes, { size = NaN }) => bytes + size, 0);
    this.total = Number.isNaN(sum) ? undefined : sum;
    this.report = report;
  }

  readonly onBytes = (count: number): void => {
    this.done += count;
    this.report?.(Math.min(this.done, this.total ?? this.done), this.total);
  };

  /** Skipped files were not read to their end. */
  finish(): void {
    this.report?.(this.total ?? this.done, this.total);
  }
}
