import { MessageChannel, Worker } from 'node:worker_threads';
import { AmbitError } from '../../../common/errors.ts';
import { isOutOfMemory } from '../../../common/memory.ts';
import { WORKER_OPTIONS, workerUrl } from '../../../common/workers.ts';
import { freeAddresses, hasRoomForThreads, THREAD_BYTES } from '../../addressSpace.ts';
import type { Job, Message, Setup } from './protocol.ts';

/** A thread waits this long for the next file of a folder, and then gives back its memory. */
const IDLE_MS = 500;
/** The rest is for the index that is built meanwhile. */
const SHARE_OF_ADDRESSES = 1 / 2;

/** This end of a 7-Zip worker, which does one run at a time. */
export class SevenZipThread {
  private static readonly idle = new Map<SevenZipThread, NodeJS.Timeout>();
  private readonly worker: Worker;
  private readonly answers = new MessageChannel();
  private readonly turn = new Int32Array(new SharedArrayBuffer(4));
  private readonly inbox: (Message | Error)[] = [];
  private wake = (): void => undefined;

  static start(job: Job): SevenZipThread {
    const [[thread, timer] = [new SevenZipThread(), undefined]] = this.idle;
    clearTimeout(timer);
    this.idle.delete(thread);
    thread.worker.postMessage(job);
    return thread;
  }

  private constructor() {
    if (!hasRoomForThreads(1)) throw new Error('Not enough memory for a thread');
    const answers = this.answers.port2;
    const mostBytes = (freeAddresses() - THREAD_BYTES) * SHARE_OF_ADDRESSES;
    this.worker = new Worker(workerUrl('./sevenZipWorker', import.meta.url), {
      ...WORKER_OPTIONS,
      workerData: { answers, turn: this.turn, mostBytes } satisfies Setup,
      transferList: [answers],
    });
    this.worker.on('message', (message: Message) => this.receive(message));
    this.worker.on('error', (error: Error) => this.fail(error));
    this.worker.on('exit', () => this.fail(new Error('its thread ended')));
  }

  /** Only this wait keeps the process alive, so a reader that is left behind does not. */
  async next(): Promise<Message> {
    this.worker.ref();
    if (this.inbox.length === 0) await new Promise<void>((woken) => (this.wake = woken));
    this.worker.unref();
    const [message] = this.inbox.splice(0, 1);
    if (message instanceof Error) throw message;
    return message;
  }

  answer(bytes: Uint8Array): void {
    this.answers.port1.postMessage(bytes);
    Atomics.store(this.turn, 0, 1);
    Atomics.notify(this.turn, 0);
  }

  /** After a run that went well. */
  release(): void {
    SevenZipThread.idle.set(this, setTimeout(() => void this.end(), IDLE_MS).unref());
  }

  async end(): Promise<void> {
    SevenZipThread.idle.delete(this);
    await this.worker.terminate();
  }

  private receive(message: Message | Error): void {
    this.inbox.push(message);
    this.wake();
  }

  private fail(error: Error): void {
    SevenZipThread.idle.delete(this);
    this.receive(
      isOutOfMemory(error)
        ? error
        : new AmbitError(`The unpacker stopped unexpectedly (${error.message}).`),
    );
  }
}
