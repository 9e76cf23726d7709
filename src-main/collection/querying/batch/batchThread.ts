import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import { WORKER_OPTIONS, workerUrl } from '../../../common/workers.ts';
import type { RowCount } from './listing.ts';
import { STOP, WAITING, type Assignment, type Delivery } from './protocol.ts';
import { weightOf, type Part } from './turns.ts';

/** A worker that takes turns at a batch, and the parts that it has delivered. */
export class BatchThread {
  /** It ended by an error, perhaps in the middle of a turn. */
  isLost = false;
  private readonly parts: Part[] = [];
  private readonly signals = new Int32Array(new SharedArrayBuffer(8));
  private readonly port: MessagePort;
  private readonly written: RowCount;
  private readonly ended: Promise<void>;

  /** `onNews` is called from the event loop, when a part has come or the worker has ended. */
  constructor(given: Omit<Assignment, 'signals' | 'port'>, written: RowCount, onNews: () => void) {
    const { port1, port2 } = new MessageChannel();
    const workerData: Assignment = { ...given, signals: this.signals, port: port2 };
    const worker = new Worker(workerUrl('./batchWorker', import.meta.url), {
      ...WORKER_OPTIONS,
      workerData,
      transferList: [port2],
    });
    this.port = port1;
    this.written = written;
    port1.on('message', (delivery: Delivery) => {
      this.receive(delivery);
      onNews();
    });
    worker.on('error', () => (this.isLost = true));
    this.ended = new Promise((resolve) => {
      worker.once('exit', (status) => {
        this.isLost ||= status !== 0;
        resolve();
        onNews();
      });
    });
  }

  /** The next part, if it has come and belongs to the turn that starts at `from`. */
  take(from: number): Part | undefined {
    const waiting = this.parts.length === 0 && receiveMessageOnPort(this.port);
    if (waiting) this.receive(waiting.message as Delivery);
    const part = this.parts[0]?.from === from ? this.parts.shift() : undefined;
    if (part) this.release(weightOf(part));
    return part;
  }

  /** The worker is asked and not terminated, since that can abort the process inside an addon. */
  async stop(): Promise<void> {
    Atomics.store(this.signals, STOP, 1);
    this.release(1);
    await this.ended;
    this.port.close();
  }

  private receive({ part, rows }: Delivery): void {
    this.parts.push(part);
    this.written.rows += rows;
  }

  private release(bytes: number): void {
    Atomics.sub(this.signals, WAITING, bytes);
    Atomics.notify(this.signals, WAITING);
  }
}
