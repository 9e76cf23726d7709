import { workerData } from 'node:worker_threads';
import { Cancelled } from '../../../common/errors.ts';
import { rowFormat } from '../../../reports/lines.ts';
import { Collection } from '../collection.ts';
import { createRequest } from '../request.ts';
import { tableOf } from './listing.ts';
import { STOP, WAITING, type Assignment, type Delivery } from './protocol.ts';
import { patternsBetween } from './sharedPatterns.ts';
import { MOST_WAITING_BYTES, takeTurns, weightOf } from './turns.ts';

const { collection: shared, work, patterns, signals, port } = workerData as Assignment;
const isStopped = (): boolean => Atomics.load(signals, STOP) === 1;

function checkpoint(): void {
  if (isStopped()) throw new Cancelled();
}

function waitForRoom(): void {
  for (
    let waiting;
    (waiting = Atomics.load(signals, WAITING)) > MOST_WAITING_BYTES && !isStopped();
  )
    Atomics.wait(signals, WAITING, waiting);
}

const collection = await Collection.attach(shared);
try {
  const { listing, options, hasNames } = work;
  const empty = { ...createRequest(collection, [], options), within: { before: 0, hasNames } };
  const written = { rows: 0 };
  for (const part of takeTurns(work, {
    collection,
    format: await rowFormat(tableOf(empty, listing), listing.format, listing.raw),
    patternsBetween: (from, to) => patternsBetween(patterns, from, to),
    control: { checkpoint },
    written,
  })) {
    Atomics.add(signals, WAITING, weightOf(part));
    const delivery: Delivery = { part, rows: written.rows };
    // Copied, since once a thread has moved a buffer away, V8 checks every array access for that.
    port.postMessage(delivery);
    written.rows = 0;
    waitForRoom();
    if (isStopped()) break;
  }
} finally {
  collection.close();
}
// Running out of work instead can hang an older Node, as it would a build's thread.
process.exit(0);
