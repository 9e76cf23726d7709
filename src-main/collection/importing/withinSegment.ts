import { AmbitError } from '../../common/errors.ts';
import { grouped } from '../../common/words.ts';
import { DoesNotFit } from '../../engine/doesNotFit.ts';
import type { SideJob } from '../../engine/kinds/buildKind.ts';

/** Runs a step of a build, and tells the user what to change if the index outgrows its segment. */
export function withinSegment<T>({ kind, parse }: SideJob, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof DoesNotFit)) throw error;
    const advice = {
      moveTable: 'A record is too long and varied for the runs index. Use --kind packed.',
      grammar:
        'These records repeat too little for a grammar index of them to fit in one segment. ' +
        'Choose the packed kind, or a smaller segment size.',
      segment:
        `A ${kind} index of these ${grouped(parse.textLength)} letters and record ends does not ` +
        'fit in one segment of 4 GiB. Choose another kind or a smaller segment size, or split the ' +
        'longest record.',
    };
    throw new AmbitError(advice[error.part]);
  }
}
