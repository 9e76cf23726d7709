import { Worker } from 'node:worker_threads';
import type { Parse } from '../../engine/construction/parse.ts';
import { AmbitError, Cancelled, reviveError, type ErrorData } from '../../common/errors.ts';
import { buildSide, linkSides, type SideJob } from '../../engine/kinds/buildKind.ts';
import type { BuiltSide, Kind } from '../../engine/kinds/segmentIndex.ts';
import type { Parts } from '../../engine/section.ts';
import { isOutOfMemory, outOfMemory } from '../../common/memory.ts';
import { WORKER_OPTIONS, workerUrl } from '../../common/workers.ts';
import { hasRoomForThreads } from '../../sources/addressSpace.ts';
import { withinSegment } from './withinSegment.ts';

/** Below this, starting a thread takes longer than the work. */
const LETTERS_WORTH_A_THREAD = 200_000;

/** Builds the two directions of one segment, each on a thread whose memory ends with it. */
export async function buildIndex(
  kind: Kind,
  parse: Parse,
  threads: number,
  signal?: AbortSignal,
): Promise<Parts> {
  const forward: SideJob = { kind, direction: 'forward', parse: structuredClone(parse) };
  const reverse: SideJob = { kind, direction: 'reverse', parse };
  if (parse.textLength < LETTERS_WORTH_A_THREAD || !hasRoomForThreads(1))
    return withinSegment(forward, () => linkSides(kind, buildSide(forward), buildSide(reverse)));
  const sideBySide = threads > 1 && hasRoomForThreads(2);
  const finished = new AbortController();
  const stop = signal ? AbortSignal.any([signal, finished.signal]) : finished.signal;
  try {
    const first = onThread(forward, stop);
    const second = sideBySide ? onThread(reverse, stop) : first.then(() => onThread(reverse, stop));
    const sides = await Promise.all([first, second]);
    return withinSegment(forward, () => linkSides(kind, ...sides));
  } finally {
    finished.abort();
  }
}

export function noRoomToIndex(): AmbitError {
  return outOfMemory('build the index', 'Or try a smaller --segment-size, or --threads 1.');
}

function onThread(job: SideJob, signal: AbortSignal): Promise<BuiltSide> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) throw new Cancelled();
    const worker = new Worker(workerUrl('./sideWorker', import.meta.url), WORKER_OPTIONS);
    signal.addEventListener('abort', () => {
      reject(new Cancelled());
      void worker.terminate();
    });
    const fail = (cause: string): void =>
      reject(
        isOutOfMemory(new Error(cause))
          ? noRoomToIndex()
          : new AmbitError(`Indexing failed: ${cause}.`),
      );
    worker.once('message', (reply: { side: BuiltSide } | { error: ErrorData }) => {
      if ('side' in reply) resolve(reply.side);
      else if (reply.error.name === 'AmbitError') reject(reviveError(reply.error));
      else fail(reply.error.message);
    });
    worker.once('error', (error: Error) => fail(error.message));
    worker.once('exit', () => fail('its thread ended early'));
    const { dictionary, phraseStarts, sequence } = job.parse;
    worker.postMessage(job, [
      dictionary.buffer,
      phraseStarts.buffer,
      sequence.buffer,
    ] as ArrayBuffer[]);
  });
}
