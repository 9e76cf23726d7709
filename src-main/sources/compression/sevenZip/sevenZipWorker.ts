// 7-Zip cannot wait for a promise, so it has a thread to block.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { Job, Message, Setup } from './protocol.ts';
import { loadSevenZip } from './sevenZipProgram.ts';

const CHUNK_BYTES = 1 << 20;

const { answers, turn, mostBytes } = workerData as Setup;
/** Gathers 7-Zip's many small writes. */
const pending = new Uint8Array(CHUNK_BYTES);
let pendingBytes = 0;

function ask(question: Message, transfer: ArrayBuffer[] = []): Uint8Array {
  Atomics.store(turn, 0, 0);
  parentPort?.postMessage(question, transfer);
  while (Atomics.load(turn, 0) === 0) Atomics.wait(turn, 0, 0);
  return receiveMessageOnPort(answers)?.message as Uint8Array;
}

function flush(): void {
  const output = pending.slice(0, pendingBytes);
  pendingBytes = 0;
  if (output.length > 0) ask({ output }, [output.buffer]);
}

const run = await loadSevenZip(mostBytes, {
  read(position, length) {
    flush();
    return ask({ position, length: Math.min(length, CHUNK_BYTES) });
  },
  write(bytes) {
    for (let done = 0; done < bytes.length;) {
      const piece = bytes.subarray(done, done + CHUNK_BYTES - pendingBytes);
      pending.set(piece, pendingBytes);
      done += piece.length;
      if ((pendingBytes += piece.length) === CHUNK_BYTES) flush();
    }
  },
});

parentPort?.on('message', (job: Job) => {
  const complaint = run(job);
  if (complaint === '') flush();
  parentPort?.postMessage({ complaint } satisfies Message);
});
