import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { AmbitError } from '../../../common/errors.ts';
import { isOutOfMemory } from '../../../common/memory.ts';
import { WORKER_OPTIONS, workerUrl } from '../../../common/workers.ts';
import { CutOff, type ByteReader } from '../../files/byteReader.ts';
import { DataFollows, encrypted, Unsupported } from '../failures.ts';
import type { Answer, Ending, Job, Line, Question } from './protocol.ts';

/** A thread waits this long for the next file of a folder, and then gives back its memory. */
const IDLE_MS = 500;
const NOTHING = new Uint8Array(0);
/** No progress or messages among the output, and no threads of its own. */
const QUIET = ['-bsp0', '-mmt=off'];

export interface SevenZipInput {
  /** Undefined for a stream, which is read in order whatever the position. */
  size?: number;
  read(position: number, length: number): Promise<Uint8Array>;
}

/** One run at a time, in turns: the worker asks, and is answered. */
class SevenZipThread {
  private static readonly idle = new Map<SevenZipThread, NodeJS.Timeout>();
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly turn = new Int32Array(new SharedArrayBuffer(4));
  private readonly inbox: (Question | Ending)[] = [];
  private wake = (): void => undefined;
  private failure: Error | undefined;

  static start(job: Job): SevenZipThread {
    const [[thread, timer] = [new SevenZipThread(), undefined]] = this.idle;
    clearTimeout(timer);
    this.idle.delete(thread);
    thread.worker.postMessage(job);
    return thread;
  }

  private constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.worker = new Worker(workerUrl('./sevenZipWorker', import.meta.url), {
      ...WORKER_OPTIONS,
      workerData: { port: port2, turn: this.turn } satisfies Line,
      transferList: [port2],
    });
    this.port.on('message', (message: Question | Ending) => {
      this.inbox.push(message);
      this.wake();
    });
    this.worker.on('error', (error: Error) => this.fail(error));
    this.worker.on('exit', () => this.fail(new Error('its thread ended')));
    this.port.unref();
    this.worker.unref();
  }

  /** Only this wait keeps the process alive, so a reader that is left behind does not. */
  async next(): Promise<Question | Ending> {
    for (;;) {
      const message = this.inbox.shift();
      if (message) return message;
      if (this.failure) throw this.failure;
      this.worker.ref();
      await new Promise<void>((woken) => (this.wake = woken));
      this.worker.unref();
    }
  }

  answer(answer: Answer): void {
    this.port.postMessage(answer);
    Atomics.store(this.turn, 0, 1);
    Atomics.notify(this.turn, 0);
  }

  /** For a run that has ended. */
  release(): void {
    const retire = (): void => {
      SevenZipThread.idle.delete(this);
      void this.worker.terminate();
    };
    SevenZipThread.idle.set(this, setTimeout(retire, IDLE_MS).unref());
  }

  async stop(): Promise<void> {
    if (this.failure) return;
    while (!('complaint' in (await this.next()))) this.answer(null);
    this.release();
  }

  private fail(error: Error): void {
    SevenZipThread.idle.delete(this);
    this.failure ??= isOutOfMemory(error)
      ? error
      : new AmbitError(`The unpacker stopped unexpectedly (${error.message}).`);
    this.wake();
  }
}

/** What 7-Zip writes to its standard output, given these words. It works one chunk ahead. */
export async function* runSevenZip(words: string[], input: SevenZipInput): AsyncGenerator<Buffer> {
  const [command, ...rest] = words;
  const thread = SevenZipThread.start({ words: [command, ...QUIET, ...rest], size: input.size });
  let message;
  try {
    while (!('complaint' in (message = await thread.next()))) {
      if ('output' in message) {
        thread.answer(NOTHING);
        yield Buffer.from(message.output.buffer);
        continue;
      }
      let bytes: Answer = null;
      try {
        // A copy, since a view would be sent with all that lies behind it.
        bytes = new Uint8Array(await input.read(message.position, message.length));
      } finally {
        thread.answer(bytes);
      }
    }
  } finally {
    if (message && 'complaint' in message) thread.release();
    else await thread.stop();
  }
  if (message.complaint !== '') throw toError(message.complaint);
}

/** The content of a compressed stream. `onInput` sees what is read, and an empty chunk at the end. */
export function decodeStream(
  format: 'xz' | 'zstd',
  reader: ByteReader,
  onInput?: (bytes: Buffer) => void,
): AsyncGenerator<Buffer> {
  return runSevenZip(['x', '-si', '-so', `-t${format}`], {
    async read(_, length) {
      const bytes = await reader.some(length);
      onInput?.(bytes);
      return bytes;
    },
  });
}

function toError(complaint: string): Error {
  // A line is "ERROR: cause : entry", and an entry may be called anything.
  const causes = complaint.replace(/ : .*/g, '');
  if (/password|encrypted/i.test(causes)) return encrypted();
  if (/Unexpected end/.test(causes)) return new CutOff();
  if (/data after the end/.test(causes)) return new DataFollows();
  if (/Unsupported|NOTIMPL|not implemented/i.test(causes)) {
    return new Unsupported('is packed by a method that Ambit does not know');
  }
  const last = complaint.trim().split('\n').at(-1) ?? '';
  return new Error(last.replace(/^ERROR: | : ~$/g, ''));
}
