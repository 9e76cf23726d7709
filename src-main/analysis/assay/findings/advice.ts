import { ASSAY_RULES } from '../../../common/assays.ts';
import { percent } from '../../../common/words.ts';
import { oligoFigures } from '../gather.ts';
import { labelOf, type SoughtOligo } from '../judging/oligos.ts';
import { isJudged, type Outcome } from '../judging/outcome.ts';
import { fits, type Variant } from '../judging/variants.ts';
import type { Study } from '../study.ts';
import type { Cause, Fault } from '../types.ts';

const BROKEN: Cause[] = ['changed', 'deleted', 'replaced'];
const FEWEST_TO_CONDEMN = 3;

type Figures = ReturnType<typeof oligoFigures>;

interface Mending {
  suggested: string;
  text: string;
}

/**
 * What to change in an oligo. Codes that mend all samples come first; but a new variant may be
 * under 1% of all and most of the recent ones, so those have a say of their own.
 */
export function adviceOn(
  study: Study,
  outcomes: Outcome[],
  oligo: SoughtOligo,
  ofAll: Figures,
): string[] {
  const judged = [...outcomes.keys()].filter((sample) => isJudged(outcomes[sample]));
  const recent = judged.filter((sample) => study.isRecent(sample));
  const mending = (
    samples: number[],
    { exact, suggested, suggestedExact }: Figures,
    which: string,
    leastGain: number,
    rival: string,
  ): Mending | undefined => {
    const whole = samples.length;
    const toBeat = samples.filter((sample) =>
      isMatched(outcomes[sample].sites[oligo.role], oligo, rival),
    ).length;
    if (
      suggestedExact - toBeat <= leastGain * whole ||
      2 * (suggestedExact - exact) < whole - exact
    )
      return undefined;
    const text = `${labelOf(oligo)} as ${suggested} would match ${percent(suggestedExact, whole)} of ${which} samples exactly, in place of ${percent(exact, whole)}.`;
    return { suggested, text };
  };
  const forAll = mending(judged, ofAll, 'all judged', ASSAY_RULES.leastGain, oligo.sequence);
  const forRecent = mending(
    recent,
    study.recent ? oligoFigures(oligo, outcomes, recent) : ofAll,
    'recent',
    ASSAY_RULES.flaggedShare,
    forAll?.suggested ?? oligo.sequence,
  );
  if (forAll ?? forRecent) return [forAll, forRecent].flatMap((one) => one?.text ?? []);

  const troubled = recent.filter((sample) => {
    const { sites, diagnosis } = outcomes[sample];
    const isBroken = ({ role, cause }: Fault): boolean =>
      role === oligo.role && BROKEN.includes(cause);
    return (
      sites[oligo.role]?.verdict === 'at_risk' ||
      (diagnosis?.isMissing === false && diagnosis.faults.some(isBroken))
    );
  });
  return oligo.alternative === 0 &&
    troubled.length >= FEWEST_TO_CONDEMN &&
    troubled.length > ASSAY_RULES.flaggedShare * recent.length
    ? [
        `${labelOf(oligo)} cannot be mended by codes in ${ASSAY_RULES.widenedPlaces} places. It needs another sequence or site.`,
      ]
    : [];
}

/** Whether a site would be exact with the oligo widened to these letters. */
function isMatched(site: Variant | undefined, oligo: SoughtOligo, letters: string): boolean {
  return (
    site?.changes.every(
      (change) =>
        site.oligo === oligo &&
        change.kind === 'substitution' &&
        fits(letters[change.place - 1], change.to),
    ) ?? false
  );
}
