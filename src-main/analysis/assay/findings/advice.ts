import { ASSAY_RULES } from '../../../common/assays.ts';
import { percent } from '../../../common/words.ts';
import { oligoFigures } from '../gather.ts';
import { labelOf, type SoughtOligo } from '../judging/oligos.ts';
import { isJudged, type Outcome } from '../judging/outcome.ts';
import type { Study } from '../study.ts';

/**
 * What to change in an oligo. Codes that mend all samples come first; but a new variant may be
 * under 1% of all and most of the recent ones, so those have a say of their own.
 */
export function adviceOn(study: Study, outcomes: Outcome[], oligo: SoughtOligo): string[] {
  const judged = [...outcomes.keys()].filter((sample) => isJudged(outcomes[sample]));
  const recent = judged.filter((sample) => study.recent?.holds[sample] ?? true);
  const mending = (samples: number[], which: string, leastGain: number): string | undefined => {
    const { exact, suggested, suggestedExact } = oligoFigures(oligo, outcomes, samples);
    const [gain, whole] = [suggestedExact - exact, samples.length];
    if (gain <= leastGain * whole || 2 * gain < whole - exact) return undefined;
    return `${labelOf(oligo)} as ${suggested} would match ${percent(suggestedExact, whole)} of ${which} samples exactly, in place of ${percent(exact, whole)}.`;
  };
  const advice =
    mending(judged, 'all judged', ASSAY_RULES.leastGain) ??
    (study.recent && mending(recent, 'recent', ASSAY_RULES.flaggedShare));
  if (advice) return [advice];

  const troubled = recent.filter((sample) => {
    const { sites, diagnosis } = outcomes[sample];
    return !diagnosis?.isMissing && (sites[oligo.role]?.verdict ?? 'at_risk') === 'at_risk';
  });
  return oligo.alternative === 0 && troubled.length > ASSAY_RULES.flaggedShare * recent.length
    ? [
        `${labelOf(oligo)} cannot be mended by codes in ${ASSAY_RULES.widenedPlaces} places. It needs another sequence or site.`,
      ]
    : [];
}
