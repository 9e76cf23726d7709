import { CONTEXT_MEMORY } from '../../../common/limits.ts';
import type { RowFormat } from '../../../reports/rowFormat.ts';
import { hasNames, type Request } from '../request.ts';
import { BatchThread } from './batchThread.ts';
import type { Listing, RowCount } from './listing.ts';
import { sharePatterns, type SharedPatterns } from './sharedPatterns.ts';
import { MOST_WAITING_BYTES, takeTurns, weightOf, type Part, type Work } from './turns.ts';

/** A thread takes about this long to start and warm up, so each needs as much work ahead. */
const MILLISECONDS_WORTH_A_THREAD = 100;
/** So many of the quickest patterns take that long. */
const PATTERNS_WORTH_A_THREAD = 1000;
const CHECKPOINTS_BETWEEN_ESTIMATES = 64;
/** While this thread has nothing to do, progress is still shown. */
const IDLE_MILLISECONDS = 100;

export interface Batch {
  request: Request;
  listing: Listing;
  format: RowFormat;
  written: RowCount;
}

/** This thread and the workers that it starts, taking turns at the patterns from `first` on. */
export class Team {
  private readonly batch: Batch;
  private readonly first: number;
  private readonly work: Work;
  private readonly started = performance.now();
  private readonly workers: BatchThread[] = [];
  private mostWorkers: number;
  private patterns: SharedPatterns | undefined;
  private readonly turns: Generator<Part, void>;
  /** This thread's parts that are not due yet, and their weight. */
  private readonly early: Part[] = [];
  private earlyBytes = 0;
  private checkpoints = 0;
  private wake: (() => void) | undefined;

  constructor(batch: Batch, first: number, threads: number) {
    const { request, listing, format, written } = batch;
    const { collection, patterns, options, control } = request;
    this.batch = batch;
    this.first = first;
    this.mostWorkers = threads - 1;
    this.work = {
      listing,
      options,
      size: patterns.length,
      hasNames: hasNames(request),
      memory: (control?.memory ?? CONTEXT_MEMORY) / threads,
      untaken: new Int32Array(new SharedArrayBuffer(4)).fill(first),
    };
    const checkpoint = (): void => {
      control?.checkpoint?.();
      if (++this.checkpoints % CHECKPOINTS_BETWEEN_ESTIMATES === 0) this.recruit();
    };
    this.turns = takeTurns(this.work, {
      collection,
      format,
      patternsBetween: (from, to) => patterns.slice(from, to),
      control: { ...control, checkpoint },
      written,
    });
  }

  /** The next part of the turn that starts at `from`. Until that has come, this thread works. */
  async next(from: number): Promise<Part> {
    for (;;) {
      const part = this.take(from);
      if (part) return part;
      if (this.workers.some(({ isLost }) => isLost)) return { from, failed: true };
      this.recruit();
      const own = this.earlyBytes <= MOST_WAITING_BYTES && this.turns.next().value;
      if (own) {
        this.early.push(own);
        this.earlyBytes += weightOf(own);
      } else await this.idle(from);
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }

  private take(from: number): Part | undefined {
    let part = this.early[0]?.from === from ? this.early.shift() : undefined;
    if (part) this.earlyBytes -= weightOf(part);
    for (const worker of this.workers) part ??= worker.take(from);
    return part;
  }

  /** Starts as many workers as the patterns that are left promise to keep busy. */
  private recruit(): void {
    const { work, workers, batch } = this;
    if (workers.length === this.mostWorkers) return;
    const untaken = Atomics.load(work.untaken, 0);
    const left = work.size - untaken;
    const spent = (performance.now() - this.started) / MILLISECONDS_WORTH_A_THREAD;
    const byPace = spent < 1 ? 0 : (spent * left) / Math.max(1, untaken - this.first);
    const wanted = Math.min(
      this.mostWorkers,
      left,
      Math.max(byPace, left / PATTERNS_WORTH_A_THREAD),
    );
    try {
      while (workers.length + 1 <= wanted) {
        const patterns = (this.patterns ??= sharePatterns(batch.request.patterns));
        const given = { collection: batch.request.collection.shared, work, patterns };
        workers.push(new BatchThread(given, batch.written, () => this.wake?.()));
      }
    } catch {
      // The system allows no more threads, and those there are can do it all.
      this.mostWorkers = workers.length;
    }
  }

  private async idle(awaited: number): Promise<void> {
    const { control } = this.batch.request;
    if (control?.progress) Object.assign(control.progress, { pattern: awaited + 1, contexts: 0 });
    control?.checkpoint?.();
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, IDLE_MILLISECONDS);
    });
    clearTimeout(timer);
  }
}
