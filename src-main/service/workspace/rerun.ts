import { deflateSync, inflateSync } from 'node:zlib';
import { assaysSince, recordAssays, type AssayRun } from '../../analysis/assay/sinceLastRun.ts';
import { panelSince, recordPanel, type PanelRun } from '../../analysis/records/panelRuns.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import { resolveOptions } from '../../collection/querying/options.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import { studyOf } from '../assay/studies.ts';
import type { SetChanges, SetQuestion } from './types.ts';

interface Rerun {
  /** Deflated JSON. */
  run: Uint8Array;
  changes: SetChanges | null;
}

/** The query worker's task: runs a saved set, and compares that with its earlier run. */
export function* rerun(
  collection: Collection,
  { question, earlier }: { question: SetQuestion; earlier: Uint8Array | null },
  checkpoint: () => void,
): Steps<Rerun> {
  const before: unknown = earlier && JSON.parse(inflateSync(earlier).toString());
  const packed = <Run>(run: Run, since: (before: Run, now: Run) => SetChanges): Rerun => ({
    run: deflateSync(JSON.stringify(run)),
    changes: before ? since(before as Run, run) : null,
  });
  if (question.kind === 'assays') {
    const study = studyOf(collection, question, checkpoint);
    return packed<AssayRun>(yield* recordAssays(study), assaysSince);
  }
  const options = resolveOptions(question.options, collection.info.type);
  const run = yield* recordPanel(collection, { ...question, options }, checkpoint);
  return packed<PanelRun>(run, panelSince);
}
