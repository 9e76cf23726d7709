import { parentPort, workerData } from 'node:worker_threads';
import { Collection } from '../../../collection/querying/collection.ts';
import { takeTurns, type Work } from './turns.ts';

const work = workerData as Work;
const collection = await Collection.attach(work.shared);
try {
  for (const turn of takeTurns(collection, work)) parentPort?.postMessage(turn);
} finally {
  collection.close();
}
// Running out of work instead can hang an older Node.
process.exit(0);
