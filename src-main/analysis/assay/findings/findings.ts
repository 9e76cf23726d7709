import { ASSAY_RULES, roleName } from '../../../common/assays.ts';
import { changeNames } from '../../../common/changes.ts';
import { counted, grouped, percent } from '../../../common/words.ts';
import type { VariantSamples } from '../gather.ts';
import { labelOf } from '../judging/oligos.ts';
import type { Outcome } from '../judging/outcome.ts';
import type { Study } from '../study.ts';
import type { Evidence, OligoEvidence, VariantEvidence } from '../types.ts';
import { adviceOn } from './advice.ts';
import { failuresOf } from './failures.ts';
import { sinceWhen } from './sinceWhen.ts';

type Facts = Omit<Evidence, 'findings'>;

/** Where an assay broke, since when, and what to change, gravest first. */
export function findingsOf(
  study: Study,
  assay: number,
  outcomes: Outcome[],
  facts: Facts,
  gathered: VariantSamples[],
): string[] {
  const { judged, recentJudged, oligos } = facts;
  const lately = (samples: number): string =>
    `${percent(samples, recentJudged)} of ${study.recent ? 'recent' : 'judged'} samples`;
  const flagged = oligos
    .flatMap((oligo) =>
      oligo.variants.filter((one) => one.flagged).map((variant) => ({ oligo, variant })),
    )
    .sort((one, other) => other.variant.recent - one.variant.recent);
  const ofVariants = (isRisky: boolean): string[] =>
    flagged
      .filter(({ variant }) => (variant.verdict === 'at_risk') === isRisky)
      .map(
        ({ oligo, variant }) =>
          `${labelOf(oligo)} meets ${changeNames(variant.changes)} in ${lately(variant.recent)}: ${gravityOf(oligo, variant)}.${sinceWhen(study, outcomes, gathered[variant.id].samples)}`,
      );
  const failures = failuresOf(study, outcomes, recentJudged);
  const isGrave = ({ recent }: { recent: number }): boolean =>
    recent > ASSAY_RULES.flaggedShare * recentJudged;
  const several = outcomes.filter(({ products }) => products.length > 1).length;
  const doubtful = outcomes.filter(({ isDoubtful }) => isDoubtful).length;
  const doomed = outcomes.filter(
    ({ diagnosis }) =>
      diagnosis?.unsequenced &&
      diagnosis.faults.some(({ cause }) => cause === 'changed' || cause === 'deleted'),
  ).length;
  const findings = [
    ...(doubtful > 0
      ? [
          `The target may not be there at all in ${counted(doubtful, 'sample')} at risk: sites with so many changes occur by chance.`,
        ]
      : []),
    ...failures.filter(isGrave).map(({ text }) => text),
    ...ofVariants(true),
    ...ofVariants(false),
    ...failures.filter((one) => !isGrave(one)).map(({ text }) => text),
    ...(doomed > 0
      ? [
          `Of the unsequenced samples, ${grouped(doomed)} would fail anyway, since another site is changed or gone.`,
        ]
      : []),
    ...unflaggedRisks(study, outcomes, facts, gathered),
    ...study.oligos[assay].flatMap((oligo, i) => adviceOn(study, outcomes, oligo, oligos[i])),
    ...(several > 0
      ? [
          `There is more than one product in ${counted(several, 'sample')}; each is judged by its best.`,
        ]
      : []),
  ];
  if (findings.length > 0 || judged === 0) return findings;
  return [
    `No sample is at risk or failed, and no variant is in over 5% of ${study.recent ? 'recent' : 'judged'} samples.`,
  ];
}

function gravityOf(
  { role, sequence }: OligoEvidence,
  { changes, verdict }: VariantEvidence,
): string {
  if (verdict !== 'at_risk')
    return `${changes.length === 1 ? 'a mismatch' : 'two mismatches'}${role === 'probe' ? '' : ' away from the 3′ end'}`;
  if (changes.some(({ kind }) => kind !== 'substitution')) return 'a gap, which puts them at risk';
  return role !== 'probe' &&
    changes.some(({ place }) => place > sequence.length - ASSAY_RULES.threePrime)
    ? 'a change at the 3′ end, which puts them at risk'
    : `${changes.length} mismatches, which put them at risk`;
}

/** Variants that are rare or gone, taken together. */
function unflaggedRisks(
  study: Study,
  outcomes: Outcome[],
  { oligos }: Facts,
  gathered: VariantSamples[],
): string[] {
  const risks = oligos
    .flatMap((oligo) => oligo.variants.map((variant) => ({ oligo, variant })))
    .filter(({ variant }) => variant.verdict === 'at_risk' && !variant.flagged)
    .map((risk) => ({
      ...risk,
      samples: gathered[risk.variant.id].samples.filter(
        (one) => outcomes[one].verdict === 'at_risk',
      ),
    }))
    .sort((one, other) => other.samples.length - one.samples.length);
  const samples = [...new Set(risks.flatMap((risk) => risk.samples))];
  if (samples.length === 0) return [];
  const [{ oligo, variant, samples: commonest }] = risks;
  const recent = samples.filter((sample) => study.recent?.holds[sample]).length;
  const lately = study.recent ? `, ${recent === 0 ? 'none' : grouped(recent)} of them recent` : '';
  return [
    `Variants that are ${study.recent ? 'now ' : ''}rare put ${counted(samples.length, 'sample')} at risk${lately}. The commonest, in ${grouped(commonest.length)}, is ${changeNames(variant.changes)} under the ${roleName(oligo.role)}.`,
  ];
}
