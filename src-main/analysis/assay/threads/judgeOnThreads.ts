import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { WORKER_OPTIONS, workerUrl } from '../../../common/workers.ts';
import { freeAddresses } from '../../../sources/addressSpace.ts';
import type { Study } from '../study.ts';
import { takeTurns, type Turn, type Work } from './turns.ts';

/** Fewer are judged before a thread has started and warmed up. */
const ASSAYS_WORTH_A_THREAD = 6;

/**
 * Fills in the verdicts of a study's assays. Whatever a thread fails at is left for the study to
 * judge when it is asked, so results and errors are those of one thread.
 */
export async function judgeOnThreads(
  study: Study,
  most: number = availableParallelism(),
): Promise<void> {
  const { collection, assays, options } = study;
  const threads = Math.min(most, Math.floor(assays.length / ASSAYS_WORTH_A_THREAD));
  if (threads < 2 || freeAddresses() !== Infinity) return;
  const untaken = new Int32Array(new SharedArrayBuffer(4));
  const work: Work = { shared: collection.shared, assays, options, untaken };
  const keep = ({ assay, judged }: Turn): void => void (study.judged[assay] = judged);
  const ended: Promise<unknown>[] = [];
  try {
    while (ended.length < threads - 1) {
      const worker = new Worker(workerUrl('./assayWorker', import.meta.url), {
        ...WORKER_OPTIONS,
        workerData: work,
      });
      worker.on('message', keep).on('error', () => {});
      ended.push(new Promise((resolve) => worker.once('exit', resolve)));
    }
  } catch {
    // The system allows no more threads, and those there are can do it all.
  }
  try {
    for (const turn of takeTurns(collection, work, study.checkpoint)) keep(turn);
  } finally {
    // They read the collection's memory, so all must end before it can close.
    Atomics.store(untaken, 0, assays.length);
    await Promise.all(ended);
  }
}
