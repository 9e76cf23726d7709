import { availableParallelism } from 'node:os';
import { rowFormat } from '../../../reports/lines.ts';
import { textOf } from '../../../reports/rowBytes.ts';
import { freeAddresses } from '../../../sources/addressSpace.ts';
import type { Piece } from '../../../storage/writeLines.ts';
import { hasNames, type Request } from '../request.ts';
import { tableOf, writtenRows, type Listing, type RowCount } from './listing.ts';
import { Team, type Batch } from './team.ts';

export interface BatchSettings {
  /** The most that are used; every core by default. */
  threads?: number;
  written?: RowCount;
}

/**
 * A request's table as formatted pieces. The bytes, the notices and any error are the same on any
 * number of threads. A failure before the first row gives no header.
 */
export async function* writeBatch(
  request: Request,
  listing: Listing,
  { threads = availableParallelism(), written = { rows: 0 } }: BatchSettings = {},
): AsyncGenerator<Piece> {
  const format = await rowFormat(tableOf(request, listing), listing.format, listing.raw);
  const { header, inOrder } = format;
  // Under `ulimit -v`, a heap that cannot grow ends the whole process.
  const allowed = request.patterns.length > 1 && freeAddresses() === Infinity ? threads : 1;
  let hasRows = false;
  for await (const bytes of rowsInOrder({ request, listing, format, written }, allowed)) {
    if (!hasRows) yield header;
    hasRows = true;
    yield inOrder?.add(textOf(bytes)) ?? bytes;
  }
  yield (hasRows ? '' : header) + (inOrder?.end() ?? '');
}

/**
 * Where a turn fails, half as many threads go on from its start, each with twice the memory. So one
 * thread with all of it has the last word.
 */
async function* rowsInOrder(batch: Batch, mostThreads: number): AsyncGenerator<Uint8Array> {
  const { request, listing, format, written } = batch;
  const { patterns } = request;
  let from = 0;
  // Of the rows from that pattern on: the bytes that were given out, and those that this try has made.
  let given = 0;
  let made = 0;
  function* unseen(bytes: Uint8Array): Generator<Uint8Array> {
    made += bytes.length;
    if (made <= given) return;
    const fresh = bytes.subarray(bytes.length - (made - given));
    given = made;
    yield fresh;
  }

  for (
    let threads = mostThreads;
    (threads = Math.min(threads, patterns.length - from)) > 1;
    threads >>= 1
  ) {
    const team = new Team(batch, from, threads);
    try {
      while (from < patterns.length) {
        const part = await team.next(from);
        if ('failed' in part) break;
        if ('bytes' in part) yield* unseen(part.bytes);
        else {
          request.notices.append(part.notices);
          from = part.to;
          given -= made;
          made = 0;
        }
      }
    } finally {
      await team.stop();
    }
    made = 0;
  }
  const within = from > 0 ? { before: from, hasNames: hasNames(request) } : undefined;
  const rest = tableOf({ ...request, patterns: patterns.slice(from), within }, listing);
  for (const bytes of writtenRows(rest, format, written)) yield* unseen(bytes);
}
