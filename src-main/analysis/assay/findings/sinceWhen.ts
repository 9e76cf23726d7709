import { ASSAY_RULES } from '../../../common/assays.ts';
import { finestPeriod, periodName, periodNumbers } from '../calendar.ts';
import { spanOf } from '../cohort.ts';
import { isJudged, type Outcome } from '../judging/outcome.ts';
import type { Study } from '../study.ts';

/** When some samples began, and since when they have stayed above the flagged share. */
export function sinceWhen(
  { cohort: { dates }, recent }: Study,
  outcomes: Outcome[],
  samples: number[],
): string {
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
  // Going back in time, thin periods are pooled until they can tell, and a lone dip is passed over.
  let since: number | undefined;
  let [hasDipped, isAfterDip] = [false, false];
  let pool = { judged: 0, held: 0, earliest: NaN };
  for (const [number, { judged, held }] of [...tallies].sort(([one], [other]) => other - one)) {
    pool = {
      judged: pool.judged + judged,
      held: pool.held + held,
      earliest: held > 0 ? number : pool.earliest,
    };
    if (pool.judged < 2 * ASSAY_RULES.fewSamples) continue;
    const isAbove = pool.held > ASSAY_RULES.flaggedShare * pool.judged;
    if (!isAbove && (isAfterDip || since === undefined)) break;
    if (isAbove) [since, hasDipped] = [pool.earliest, hasDipped || isAfterDip];
    isAfterDip = !isAbove;
    pool = { judged: 0, held: 0, earliest: NaN };
  }
  if (since !== undefined) {
    const lately = (some: number[]): number =>
      some.filter((one) => recent?.holds[one] && isJudged(outcomes[one])).length;
    const isFlagged = lately(samples) > ASSAY_RULES.flaggedShare * lately([...outcomes.keys()]);
    const onset = periodName(since, period);
    if (isFlagged || (recent && onset >= recent.from))
      return ` First seen ${firstDate}, and ${isFlagged ? '' : 'rising: '}${hasDipped ? 'mostly ' : ''}above 5% since ${onset}.`;
  }
  return firstDate === lastDate ? ` Seen ${firstDate}.` : ` Seen from ${firstDate} to ${lastDate}.`;
}
