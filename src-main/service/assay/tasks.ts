import { breakdown, fittingPeriod } from '../../analysis/assay/breakdown.ts';
import { evidence } from '../../analysis/assay/evidence.ts';
import { overview } from '../../analysis/assay/overview.ts';
import {
  loadAssays,
  pastedAssays,
  type AssayList,
} from '../../analysis/assay/pairing/loadAssays.ts';
import { pairOligos, type Pairing } from '../../analysis/assay/pairing/pairing.ts';
import type { Study } from '../../analysis/assay/study.ts';
import type { Axis, Evidence } from '../../analysis/assay/types.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { NamedPattern } from '../../collection/querying/types.ts';
import { exportAssays } from './exportAssays.ts';
import { shownGroups, tellingField } from './groups.ts';
import { sampleRows } from './sampleRows.ts';
import { studyOf } from './studies.ts';
import type { AssayQuestion, Opening, ShownBreakdown } from './types.ts';

/** The page hears this often how far a scheme has come. */
const PROGRESS_MS = 200;

type Task<Argument, Answer> = (
  collection: Collection,
  argument: AssayQuestion & Argument,
  checkpoint: () => void,
) => Steps<Answer>;

function ofStudy<Argument, Answer>(
  answer: (study: Study, argument: Argument) => Steps<Answer>,
): Task<Argument, Answer> {
  return (collection, argument, checkpoint) =>
    answer(studyOf(collection, argument, checkpoint), argument);
}

/** Judges assays for a moment, and gives how many are then done. */
function* judge(study: Study, { from }: { from: number }): Steps<number> {
  const until = performance.now() + PROGRESS_MS;
  let done = from;
  while (done < study.assays.length && performance.now() < until) yield* study.verdicts(done++);
  return done;
}

function* opening(study: Study): Steps<Opening> {
  return { ...(yield* overview(study)), period: fittingPeriod(study), field: tellingField(study) };
}

function* groups(study: Study, { axis }: { axis: Axis }): Steps<ShownBreakdown> {
  return shownGroups(yield* breakdown(study, axis), axis);
}

/** What the query worker answers about assays. */
export const ASSAY_TASKS = {
  judgeAssays: ofStudy(judge),
  assayOverview: ofStudy<object, Opening>(opening),
  assayBreakdown: ofStudy(groups),
  assayEvidence: ofStudy<{ assay: number }, Evidence>((study, { assay }) => evidence(study, assay)),
  assaySamples: ofStudy(sampleRows),
  exportAssays,
  readAssays: (_: Collection, { path }: { path: string }): Promise<AssayList> => loadAssays(path),
  readPastedAssays: (_: Collection, { text }: { text: string }): Promise<AssayList> =>
    pastedAssays(text),
  pairPanel: (_: Collection, { patterns }: { patterns: NamedPattern[] }): Pairing =>
    pairOligos(patterns),
};
