import type { RowFormat } from '../../../reports/rowFormat.ts';
import type { Collection } from '../collection.ts';
import { Notices, type NoticeData } from '../request.ts';
import type { NamedPattern, QueryControl, QueryOptions } from '../types.ts';
import { tableOf, writtenRows, type Listing, type RowCount } from './listing.ts';

/** How far a thread may run ahead of the output. */
export const MOST_WAITING_BYTES = 16_000_000;
/** What a part takes beside its rows. */
const PART_BYTES = 1000;
/** A turn should outweigh its own cost, yet keep no thread waiting for room or for the end. */
const TURN = { milliseconds: 8, bytes: MOST_WAITING_BYTES / 16, patterns: 256 };

/** What the threads of a batch have in common. */
export interface Work {
  listing: Listing;
  options: QueryOptions;
  /** The number of patterns. */
  size: number;
  hasNames: boolean;
  /** Each thread's share of the memory for contexts. */
  memory: number;
  /** One shared cell: the first pattern that no thread has taken. */
  untaken: Int32Array;
}

/** Of the turn that starts at pattern `from`: some rows, its end, or word that it failed. */
export type Part = { from: number } & (
  { bytes: Uint8Array } | { to: number; notices: NoticeData } | { failed: true }
);

export function weightOf(part: Part): number {
  return PART_BYTES + ('bytes' in part ? part.bytes.length : 0);
}

/** What one thread works with. */
export interface ThreadTools {
  collection: Collection;
  format: RowFormat;
  patternsBetween(from: number, to: number): NamedPattern[];
  control: QueryControl;
  written: RowCount;
}

/** Takes the next few patterns and writes their rows, until none is left or one fails. */
export function* takeTurns(work: Work, tools: ThreadTools): Generator<Part, void> {
  const { listing, options, size, hasNames, memory, untaken } = work;
  const control = { ...tools.control, memory };
  for (let count = 1, from; (from = Atomics.add(untaken, 0, count)) < size;) {
    const to = Math.min(size, from + count);
    const request = {
      collection: tools.collection,
      patterns: tools.patternsBetween(from, to),
      within: { before: from, hasNames },
      options,
      control,
      notices: new Notices(),
    };
    const started = performance.now();
    let turnBytes = 0;
    try {
      for (const bytes of writtenRows(tableOf(request, listing), tools.format, tools.written)) {
        turnBytes += bytes.length;
        yield { from, bytes };
      }
    } catch {
      // The turn is taken again with more memory, and in the end by a thread that reports the cause.
      return yield { from, failed: true };
    }
    const isShort = performance.now() - started < TURN.milliseconds && turnBytes < TURN.bytes;
    count = isShort ? Math.min(2 * count, TURN.patterns) : Math.ceil(count / 2);
    yield { from, to, notices: request.notices };
  }
}
