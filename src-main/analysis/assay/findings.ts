import { ASSAY_RULES, ROLES } from '../../common/assays.ts';
import { changeNames } from '../../common/changes.ts';
import { counted, grouped, percent } from '../../common/words.ts';
import { finestPeriod, periodName, periodNumbers } from './calendar.ts';
import { spanOf } from './cohort.ts';
import { isJudged, type VariantSamples } from './gather.ts';
import type { Outcome } from './judging/judge.ts';
import { labelOf, roleName } from './judging/oligos.ts';
import type { Study } from './study.ts';
import type { Evidence, OligoEvidence, VariantEvidence } from './types.ts';

/** A suggestion that gains less of the judged samples is not worth a sentence. */
const WORTHWHILE_GAIN = 0.01;

type Facts = Omit<Evidence, 'findings'>;

/** Where an assay broke, since when, and what to change, gravest first. */
export function findingsOf(
  study: Study,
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
  const failures = failuresOf(study, outcomes, facts);
  const isGrave = ({ recent }: { recent: number }): boolean =>
    recent > ASSAY_RULES.flaggedShare * recentJudged;
  const several = outcomes.filter(({ products }) => products.length > 1).length;
  const findings = [
    ...failures.filter(isGrave).map(({ text }) => text),
    ...ofVariants(true),
    ...ofVariants(false),
    ...failures.filter((one) => !isGrave(one)).map(({ text }) => text),
    ...unflaggedRisks(study, outcomes, facts, gathered),
    ...oligos
      .filter(({ exact, suggestedExact }) => suggestedExact - exact > WORTHWHILE_GAIN * judged)
      .map(
        (oligo) =>
          `${labelOf(oligo)} as ${oligo.suggested} would match ${percent(oligo.suggestedExact, judged)} of all judged samples exactly, in place of ${percent(oligo.exact, judged)}.`,
      ),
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

function failuresOf(
  study: Study,
  outcomes: Outcome[],
  { faults, recentJudged }: Facts,
): { text: string; recent: number }[] {
  return ROLES.flatMap((role) => {
    const samples = [...outcomes.keys()].filter((sample) => {
      const { verdict, diagnosis } = outcomes[sample];
      return verdict === 'failed' && diagnosis?.faults.some((fault) => fault.role === role);
    });
    const commonest = faults.find((fault) => fault.role === role);
    if (!commonest) return [];
    const recent = samples.filter((sample) => study.recent?.holds[sample] ?? true).length;
    const share = study.recent
      ? ` (${recent === 0 ? 'none' : percent(recent, recentJudged)} of recent ones)`
      : '';
    const cause =
      commonest.samples === samples.length ? ':' : `; in ${grouped(commonest.samples)} of them,`;
    const text = `The ${roleName(role)} fails in ${counted(samples.length, 'sample')}${share}${cause} ${commonest.description}.`;
    return [{ text: text + sinceWhen(study, outcomes, samples), recent }];
  });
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

/** When some samples began, and since when they have stayed above the flagged share. */
function sinceWhen({ cohort: { dates } }: Study, outcomes: Outcome[], samples: number[]): string {
  const { firstDate, lastDate } = spanOf(samples.map((sample) => dates[sample]));
  const period = finestPeriod(dates);
  if (firstDate === '' || !period) return '';
  const numbers = periodNumbers(dates, period);
  const holders = new Set(samples);
  const tallies = new Map<number, { judged: number; held: number }>();
  outcomes.forEach((outcome, sample) => {
    if (!isJudged(outcome) || Number.isNaN(numbers[sample])) return;
    const { judged = 0, held = 0 } = tallies.get(numbers[sample]) ?? {};
    tallies.set(numbers[sample], { judged: judged + 1, held: held + Number(holders.has(sample)) });
  });
  // Going back in time, thin periods are pooled until they can tell.
  let since: number | undefined;
  let pool = { judged: 0, held: 0, earliest: NaN };
  for (const [number, { judged, held }] of [...tallies].sort(([one], [other]) => other - one)) {
    pool = {
      judged: pool.judged + judged,
      held: pool.held + held,
      earliest: held > 0 ? number : pool.earliest,
    };
    if (pool.judged < 2 * ASSAY_RULES.fewSamples) continue;
    if (pool.held <= ASSAY_RULES.flaggedShare * pool.judged) break;
    since = pool.earliest;
    pool = { judged: 0, held: 0, earliest: NaN };
  }
  if (since !== undefined)
    return ` First seen ${firstDate}, and above 5% since ${periodName(since, period)}.`;
  return firstDate === lastDate ? ` Seen ${firstDate}.` : ` Seen from ${firstDate} to ${lastDate}.`;
}
