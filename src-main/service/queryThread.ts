import { Worker, type WorkerOptions } from 'node:worker_threads';
import { AmbitError, reviveError, type ErrorData } from '../common/errors.ts';
import type { SharedCollection } from '../storage/mappedCollection.ts';
import type { TaskAnswer, Tasks } from './explore/tasks.ts';
import { WORKER_OPTIONS, workerUrl } from '../common/workers.ts';

/** One mapping of a collection. */
export interface Lent {
  handle: string;
  shared: SharedCollection;
}

export interface TaskMessage extends Lent {
  id: number;
  task: keyof Tasks;
  argument: unknown;
  /** Shared, so that setting it cancels a worker that is too busy to read messages. */
  flag: Int32Array;
}

export type WorkerMessage = TaskMessage | { id: number; handle: string };

interface Pending {
  handle: string;
  channel: string;
  flag: Int32Array;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** The main thread's end of a query worker. A worker that dies is reported, and replaced when next needed. */
export class QueryThread {
  private readonly options: WorkerOptions;
  private readonly pending = new Map<number, Pending>();
  private worker: Worker | undefined;
  private lastId = 0;

  constructor(options: WorkerOptions = {}) {
    this.options = options;
  }

  /** Starts the worker ahead of the first query. */
  start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(workerUrl('./workers/queryWorker', import.meta.url), {
      ...WORKER_OPTIONS,
      ...this.options,
    });
    worker.on(
      'message',
      ({ id, value, error }: { id: number; value: unknown; error?: ErrorData }) => {
        if (error) this.pending.get(id)?.reject(reviveError(error));
        else this.pending.get(id)?.resolve(value);
        this.pending.delete(id);
      },
    );
    worker.on('error', (error: Error) => this.lose(worker, error.message));
    worker.on('exit', () => this.lose(worker, 'its thread ended'));
    return (this.worker = worker);
  }

  run<Name extends keyof Tasks>(
    task: Name,
    argument: unknown,
    lent: Lent,
    channel: string,
  ): Promise<TaskAnswer<Name>> {
    const flag = new Int32Array(new SharedArrayBuffer(4));
    return this.send(
      { ...lent, id: ++this.lastId, task, argument, flag },
      channel,
      flag,
    ) as Promise<TaskAnswer<Name>>;
  }

  cancel(which: (channel: string) => boolean): void {
    for (const { channel, flag } of this.pending.values())
      if (which(channel)) Atomics.store(flag, 0, 1);
  }

  /** Resolves once the worker no longer reads this mapping. */
  async forget(handle: string, cancelTasks: boolean): Promise<void> {
    for (const task of this.pending.values())
      if (cancelTasks && task.handle === handle) Atomics.store(task.flag, 0, 1);
    // A worker that has died reads nothing either.
    if (this.worker)
      await this.send({ id: ++this.lastId, handle }, '', new Int32Array(1)).catch(() => undefined);
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private send(message: WorkerMessage, channel: string, flag: Int32Array): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.start().postMessage(message);
      this.pending.set(message.id, { handle: message.handle, channel, flag, resolve, reject });
    });
  }

  private lose(worker: Worker, cause: string): void {
    if (this.worker !== worker) return;
    this.worker = undefined;
    for (const { reject } of this.pending.values()) {
      reject(
        new AmbitError(
          `The search stopped unexpectedly (${cause}). Nothing is lost; try a narrower query.`,
        ),
      );
    }
    this.pending.clear();
  }
}
