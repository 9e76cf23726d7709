import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { Cancelled, describeError } from '../../common/errors.ts';
import { Exploration, windowControl } from '../../analysis/exploration/exploration.ts';
import { forgetStudies } from '../assay/studies.ts';
import { COLLECTION_TASKS, needsAllRows, RESULT_TASKS } from '../explore/tasks.ts';
import type { Query } from '../../analysis/exploration/types.ts';
import { Collection } from '../../collection/querying/collection.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { TaskMessage, WorkerMessage } from '../queryThread.ts';

/** A long task lets others in this often, so figures never hold up the table. */
const SLICE_MS = 6;
const STEPS_BETWEEN_CLOCKS = 16;

const collections = new Map<string, Promise<Collection>>();
const running = new Map<Promise<void>, string>();
let latest: { key: string; exploration: Exploration } | undefined;
/** The flag of the task whose turn it is. A kept result is read by many tasks. */
let cancelled: Int32Array = new Int32Array(1);

function checkpoint(): void {
  if (Atomics.load(cancelled, 0) !== 0) throw new Cancelled();
}

function explore(collection: Collection, query: Query): Exploration {
  const key = JSON.stringify([collection.catalogue.generation, query]);
  if (latest?.key !== key || latest.exploration.collection !== collection) {
    latest = undefined;
    latest = { key, exploration: new Exploration(collection, query, windowControl(checkpoint)) };
  }
  return latest.exploration;
}

async function perform({ task, argument, shared, handle, flag }: TaskMessage): Promise<unknown> {
  const opening = collections.get(handle) ?? Collection.attach(shared);
  collections.set(handle, opening);
  const collection = await opening;
  cancelled = flag;
  checkpoint();
  const run = { ...RESULT_TASKS, ...COLLECTION_TASKS }[task] as (
    subject: unknown,
    argument: unknown,
    checkpoint: () => void,
  ) => unknown;
  const subject =
    task in RESULT_TASKS ? explore(collection, (argument as { query: Query }).query) : collection;
  if (subject instanceof Exploration && subject.counting && needsAllRows(task, argument, subject)) {
    await inSlices(subject.count(), flag);
    cancelled = flag;
  }
  const outcome = run(subject, argument, checkpoint);
  if (Object.prototype.toString.call(outcome) !== '[object Generator]') return outcome;
  return inSlices(outcome as Steps<unknown>, flag);
}

async function inSlices<T>(steps: Steps<T>, flag: Int32Array): Promise<T> {
  for (let count = 0, sliceEnd = performance.now() + SLICE_MS; ; count++) {
    const step = steps.next();
    if (step.done) return step.value;
    if (count % STEPS_BETWEEN_CLOCKS !== 0 || performance.now() < sliceEnd) continue;
    await setImmediate();
    cancelled = flag;
    checkpoint();
    sliceEnd = performance.now() + SLICE_MS;
  }
}

/** Answers only once no task reads the collection, since its owner then unmaps it. */
async function forget(handle: string): Promise<void> {
  await Promise.all([...running].filter(([, used]) => used === handle).map(([task]) => task));
  const collection = await collections.get(handle)?.catch(() => undefined);
  collections.delete(handle);
  if (latest?.exploration.collection === collection) latest = undefined;
  forgetStudies(collection);
  collection?.close();
}

parentPort?.on('message', (message: WorkerMessage) => {
  const { id, handle } = message;
  const done: Promise<void> = ('task' in message ? perform(message) : forget(handle))
    .then(
      (value) => parentPort?.postMessage({ id, value }),
      (error: unknown) => parentPort?.postMessage({ id, error: describeError(error) }),
    )
    .finally(() => running.delete(done));
  running.set(done, handle);
});
