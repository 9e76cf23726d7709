// Runs 7-Zip's WebAssembly build. That cannot wait for a promise, so it has a thread to block.
import type { SevenZipModule } from '7z-wasm';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { describeError } from '../../../common/errors.ts';
import {
  ARCHIVE,
  type Answer,
  type Ending,
  type Job,
  type Line,
  type Question,
} from './protocol.ts';

const CHUNK_BYTES = 1 << 20;

type Transfer = (
  file: unknown,
  heap: Int8Array,
  at: number,
  length: number,
  position: number,
) => number;

/** The package's own hooks move a byte at a time, so Emscripten's are replaced beneath them. */
interface Hooked {
  stream_ops: { read?: Transfer; write?: Transfer };
  usedBytes?: number;
}

const { port, turn } = workerData as Line;
const require = createRequire(import.meta.url);
const create = require('7z-wasm') as (hooks: object) => Promise<SevenZipModule>;
const program = new WebAssembly.Module(readFileSync(require.resolve('7z-wasm/7zz.wasm')));

function ask(question: Question, transfer: ArrayBuffer[] = []): Uint8Array {
  Atomics.store(turn, 0, 0);
  port.postMessage(question, transfer);
  while (Atomics.load(turn, 0) === 0) Atomics.wait(turn, 0, 0);
  const answer = receiveMessageOnPort(port)?.message as Answer;
  if (!answer) throw new Error('No longer wanted');
  return answer;
}

/** Gathers 7-Zip's many small writes. */
class Output {
  private bytes = new Uint8Array(CHUNK_BYTES);
  private size = 0;

  add(heap: Int8Array, at: number, length: number): number {
    const taken = Math.min(length, CHUNK_BYTES - this.size);
    this.bytes.set(new Uint8Array(heap.buffer, at, taken), this.size);
    if ((this.size += taken) === CHUNK_BYTES) this.send();
    return taken;
  }

  send(): void {
    const output = this.bytes.slice(0, this.size);
    this.size = 0;
    if (output.length > 0) ask({ output }, [output.buffer]);
  }
}

async function run({ words, size }: Job): Promise<string> {
  const sevenZip = await create({
    instantiateWasm: (imports: WebAssembly.Imports, done: (made: WebAssembly.Instance) => void) =>
      done(new WebAssembly.Instance(program, imports)),
    printErr: () => undefined,
  });
  const output = new Output();
  let complaint = '';
  const read: Transfer = (_, heap, at, length, position) => {
    output.send();
    const bytes = ask({ position, length: Math.min(length, CHUNK_BYTES) });
    new Uint8Array(heap.buffer).set(bytes, at);
    return bytes.length;
  };
  const [stdin, stdout, stderr] = (sevenZip.FS as unknown as { streams: Hooked[] }).streams;
  stdout.stream_ops = {
    write(_, heap, at, length) {
      // 7-Zip goes on after a damaged entry, and what follows would be taken for that entry's rest.
      if (complaint !== '') throw new Error('');
      return output.add(heap, at, length);
    },
  };
  stderr.stream_ops = {
    write(_, heap, at, length) {
      complaint += Buffer.from(heap.buffer, at, length).toString();
      return length;
    },
  };
  if (size === undefined) stdin.stream_ops = { read };
  else {
    stdin.stream_ops = {
      read() {
        throw new Error('Asked for a password');
      },
    };
    sevenZip.FS.writeFile(ARCHIVE, '');
    const archive = sevenZip.FS.lookupPath(ARCHIVE).node as unknown as Hooked;
    Object.assign(archive, { usedBytes: size, stream_ops: { ...archive.stream_ops, read } });
  }
  try {
    const status = sevenZip.callMain(words) as unknown as number;
    if (status !== 0) return complaint || `Status ${status}`;
    output.send();
    return complaint;
  } catch (error) {
    // This build catches no C++ exception. They come out as numbers, and malformed headers raise them.
    return (
      complaint || (typeof error === 'number' ? 'Headers Error' : describeError(error).message)
    );
  }
}

parentPort?.on('message', async (job: Job) => {
  port.postMessage({ complaint: await run(job) } satisfies Ending);
});
