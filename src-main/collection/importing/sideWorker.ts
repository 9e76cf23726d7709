import { parentPort } from 'node:worker_threads';
import { describeError } from '../../common/errors.ts';
import { buildSide, type SideJob } from '../../engine/kinds/buildKind.ts';
import { withinSegment } from './withinSegment.ts';

parentPort?.once('message', (job: SideJob) => {
  try {
    const side = withinSegment(job, () => buildSide(job));
    const arrays = [...Object.values(side.parts.arrays), ...Object.values(side.scratch)];
    parentPort?.postMessage({ side }, [
      ...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer)),
    ]);
  } catch (error) {
    parentPort?.postMessage({ error: describeError(error) });
  }
});
