import { Worker } from 'node:worker_threads';
import { AmbitError, Cancelled, reviveError, type ErrorData } from '../../common/errors.ts';
import { isOutOfMemory, outOfMemory } from '../../common/memory.ts';
import { WORKER_OPTIONS, workerUrl } from '../../common/workers.ts';
import type { SideJob } from '../../engine/kinds/buildKind.ts';
import type { PackedSlice, PackedSource } from '../../engine/kinds/packed/sliceReader.ts';
import type { BuiltSide } from '../../engine/kinds/segmentIndex.ts';

/** A thread's end frees its memory for the next, but no result waits longer than this for it. */
const MOST_EXIT_MS = 2000;

/** A side may start threads of its own, for the stretches of its BWT. */
export type SideTask = { side: SideJob; threads: number };
export type StretchTask = { source: PackedSource; thread: number; threads: number };
type Outcome<Task> = Task extends SideTask ? BuiltSide : PackedSlice[];

export function noRoomToIndex(): AmbitError {
  return outOfMemory(
    'build the index',
    'Or give a smaller --memory, so that segments close sooner.',
  );
}

/** Runs a task on a thread whose memory ends with it. Its arrays move there, unless they are shared. */
export function onThread<Task extends SideTask | StretchTask>(
  task: Task,
  signal?: AbortSignal,
): Promise<Outcome<Task>> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw new Cancelled();
    const worker = new Worker(workerUrl('./sideWorker', import.meta.url), WORKER_OPTIONS);
    signal?.addEventListener('abort', () => {
      reject(new Cancelled());
      void worker.terminate();
    });
    const fail = (cause: string): void =>
      reject(
        isOutOfMemory(new Error(cause))
          ? noRoomToIndex()
          : new AmbitError(`Indexing failed: ${cause}.`),
      );
    const endedEarly = (): void => fail('its thread ended early');
    worker.once('message', (reply: { outcome: Outcome<Task> } | { error: ErrorData }) => {
      const settle = (): void => {
        clearTimeout(patience);
        if ('outcome' in reply) resolve(reply.outcome);
        else if (reply.error.name === 'AmbitError') reject(reviveError(reply.error));
        else fail(reply.error.message);
      };
      const patience = setTimeout(settle, MOST_EXIT_MS);
      void worker.off('exit', endedEarly).terminate().then(settle, settle);
    });
    worker.once('error', (error: Error) => fail(error.message));
    worker.once('exit', endedEarly);
    worker.postMessage(task, ownBuffers(task));
  });
}

/** The buffers of all typed arrays inside a value, but for shared ones. */
export function ownBuffers(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
  if (typeof value !== 'object' || value === null) return [];
  return [...new Set(Object.values(value).flatMap(ownBuffers))];
}

/** Moves every typed array inside a value into memory that threads share. Each has a spare word after it. */
export function share(value: object): void {
  for (const [name, part] of Object.entries(value) as [string, unknown][]) {
    if (!ArrayBuffer.isView(part)) {
      if (typeof part === 'object' && part !== null) share(part);
      continue;
    }
    const array = part as Int32Array;
    const Type = array.constructor as new (
      buffer: SharedArrayBuffer,
      at: 0,
      length: number,
    ) => Int32Array;
    const copy = new Type(new SharedArrayBuffer(array.byteLength + 8), 0, array.length);
    copy.set(array);
    Object.assign(value, { [name]: copy });
  }
}
