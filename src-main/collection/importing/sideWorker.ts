import { parentPort } from 'node:worker_threads';
import { describeError } from '../../common/errors.ts';
import { reverseParse } from '../../engine/construction/parse.ts';
import { buildSide } from '../../engine/kinds/buildKind.ts';
import { joinSlices, packedSource, readSlices } from '../../engine/kinds/packed/buildPacked.ts';
import type { BuiltSide } from '../../engine/kinds/segmentIndex.ts';
import { onThread, ownBuffers, share, type SideTask, type StretchTask } from './buildThread.ts';
import { withinSegment } from './withinSegment.ts';

async function performSide({ side, threads }: SideTask): Promise<BuiltSide> {
  const { kind, direction, parse } = side;
  if (kind !== 'packed' || threads === 1) return withinSegment(side, () => buildSide(side));
  if (direction === 'reverse') reverseParse(parse);
  const source = packedSource(parse, direction);
  share(source);
  const others = Array.from({ length: threads - 1 }, (_, i) =>
    onThread({ source, thread: i + 1, threads }),
  );
  const slices = [readSlices(source, 0, threads), ...(await Promise.all(others))].flat();
  const parts = withinSegment(side, () => joinSlices(slices, direction, parse.textLength));
  return { parts, scratch: {} };
}

async function perform(task: SideTask | StretchTask): Promise<unknown> {
  return 'side' in task ? performSide(task) : readSlices(task.source, task.thread, task.threads);
}

// The listener stays, so that this thread is ended from outside. One that runs out of work waits for
// V8's compiler, and on Node 20 for ever if that in turn waits for this thread to collect garbage.
parentPort?.on('message', (task: SideTask | StretchTask) => {
  perform(task).then(
    (outcome) => parentPort?.postMessage({ outcome }, ownBuffers(outcome)),
    (error: unknown) => parentPort?.postMessage({ error: describeError(error) }),
  );
});
