import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Cancelled, UsageError } from '../../common/errors.ts';
import { counted, size } from '../../common/words.ts';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { Letters } from '../../engine/letters.ts';
import { nest } from '../../engine/section.ts';
import type { SegmentEntry } from '../../storage/catalogue/schema.ts';
import type { Edit } from '../../storage/collectionEdit.ts';
import { writeSegmentFile } from '../../storage/segmentFile.ts';
import { buildIndex } from './buildSides.ts';
import { KIND_WAS_NAMED } from './chooseKind.ts';
import { memoryBudget, type MemoryBudget } from './memoryBudget.ts';
import { OpenSegment } from './openSegment.ts';
import { BASE_BYTES, buildBytes } from './segmentLimits.ts';

/** What is left for parsing the next segment while earlier ones are built. */
const SHARE_FOR_READING = 0.4;
const LEAST_MEMORY = 150_000_000;

export interface SegmentSettings {
  kind: Kind | 'auto';
  /** The kind is that of earlier segments, and nobody named it. */
  isInherited?: boolean;
  threads?: number;
  segmentSize?: number;
  /** In bytes. */
  memory?: number;
  signal?: AbortSignal;
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new Cancelled();
}

export function checkSettings({ threads, segmentSize, memory }: Partial<SegmentSettings>): void {
  if ([threads, segmentSize].some((value) => value !== undefined && !(value >= 1)))
    throw new UsageError('The number of threads and the segment size are at least 1.');
  if (memory !== undefined && !(memory >= LEAST_MEMORY))
    throw new UsageError(
      `A build needs at least ${size(LEAST_MEMORY)} of memory, and --memory allows ${size(memory)}. Give a size with its unit, such as 4G.`,
    );
}

/**
 * Takes records one by one, and turns them into segment files. With more than two threads and
 * memory to spare, it takes the next segment's records while earlier ones are built.
 */
export class SegmentWriter {
  private readonly edit: Edit;
  private readonly settings: SegmentSettings;
  private readonly threads: number;
  private readonly budget: MemoryBudget;
  private readonly stopped = new AbortController();
  private readonly written: SegmentEntry[] = [];
  private readonly building: { entry: Promise<SegmentEntry>; bytes: number }[] = [];
  private open: OpenSegment;
  private wasShortOfMemory = false;

  constructor(edit: Edit, settings: SegmentSettings) {
    this.edit = edit;
    this.settings = settings;
    this.threads = settings.threads ?? availableParallelism();
    this.budget = memoryBudget(settings.memory);
    this.open = new OpenSegment(settings.kind, this.budget);
  }

  /** The peak that building the open segment will reach, in bytes. */
  get memory(): number {
    return this.plan(this.threads).bytes;
  }

  get notices(): string[] {
    if (!this.wasShortOfMemory) return [];
    return [
      `To stay within ${size(this.budget.planned)} of memory, the records went into ${counted(this.written.length, 'segment')}, ` +
        'and each stores again what they have in common. With a larger --memory, "ambit optimize" makes them fewer.',
    ];
  }

  /** Whether `flush` must come before a record of this length. */
  isFull(nextLetters: number): boolean {
    const { parser } = this.open;
    if (parser.records === 0) return false;
    if (parser.letters + nextLetters > (this.settings.segmentSize ?? Infinity)) return true;
    const limit = this.open.limitBefore(nextLetters);
    this.wasShortOfMemory ||= limit === 'memory';
    return limit !== undefined;
  }

  add(letters: Letters, circular: boolean, label: () => string): void {
    this.open.add(letters, circular, label);
  }

  /** Starts building the open segment, and waits until the next may be filled. */
  async flush(): Promise<void> {
    const { planned } = this.budget;
    // One thread reads, and each segment takes two.
    const most = (this.threads - 1) >>> 1;
    await this.start(Math.min(2, this.threads), Math.max(1, most));
    await this.waitUntil(most, (1 - SHARE_FOR_READING) * planned - BASE_BYTES);
  }

  /** Every segment, in order. */
  async finish(): Promise<SegmentEntry[]> {
    await this.start(this.threads, Math.max(1, this.threads >>> 1));
    await this.waitUntil(0, 0);
    return this.written;
  }

  /** Ends whatever is still being built, so that nothing is written after a failure. */
  async close(): Promise<void> {
    this.stopped.abort();
    await Promise.allSettled(this.building.map(({ entry }) => entry));
  }

  private plan(mostThreads: number): { kind: Kind; threads: number; bytes: number } {
    const { load } = this.open;
    const kind = this.open.kindFor(load);
    let threads = mostThreads;
    while (threads > 1 && buildBytes(kind, load, threads) > this.budget.planned) threads--;
    return { kind, threads, bytes: buildBytes(kind, load, threads) };
  }

  private async start(leastThreads: number, mostAtOnce: number): Promise<void> {
    if (this.open.parser.records === 0) return;
    await this.waitUntil(mostAtOnce - 1, this.budget.planned - this.memory);
    const free = this.threads - 2 * this.building.length;
    const { kind, threads, bytes } = this.plan(Math.max(leastThreads, free));
    const entry = this.build(this.open, kind, threads);
    // Its failure is met when its turn comes.
    entry.catch(() => undefined);
    this.building.push({ entry, bytes: bytes - BASE_BYTES });
    this.open = new OpenSegment(this.settings.kind, this.budget);
  }

  private async waitUntil(segments: number, bytes: number): Promise<void> {
    const { building } = this;
    const taken = (): number => building.reduce((sum, build) => sum + build.bytes, 0);
    while (building.length > segments || (building.length > 0 && taken() > bytes)) {
      this.written.push(await building[0].entry);
      building.shift();
    }
  }

  private async build(open: OpenSegment, kind: Kind, threads: number): Promise<SegmentEntry> {
    const { records, letters } = open.parser;
    const { parse, alphabet, recordStarts } = open.parser.finish();
    const arrays = { alphabet, recordStarts, circular: Int32Array.from(open.circular) };
    const numbers = {
      [KIND_WAS_NAMED]: Number(this.settings.kind !== 'auto' && !this.settings.isInherited),
    };
    const given = this.settings.signal;
    const signal = AbortSignal.any([this.stopped.signal, ...(given ? [given] : [])]);
    const index = await buildIndex(kind, parse, threads, signal);
    throwIfAborted(signal);
    const file = this.edit.newSegmentName();
    const parts = nest({ index }, { arrays, numbers });
    const stamp = writeSegmentFile(join(this.edit.folder, file), kind, parts);
    const [runs, reverseRuns] =
      kind === 'runs' || kind === 'packed'
        ? [index.numbers['forward.runs'], index.numbers['reverse.runs']]
        : [null, null];
    return { file, kind, records, letters, runs, reverseRuns, ...stamp };
  }
}
