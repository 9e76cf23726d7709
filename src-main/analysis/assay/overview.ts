import type { Steps } from '../../collection/querying/tally.ts';
import {
  ASSAY_RULES,
  judgedOf,
  troubledOf,
  type VerdictCounts,
  VERDICTS,
} from '../../common/assays.ts';
import { counted, grouped, percent } from '../../common/words.ts';
import type { Study } from './study.ts';
import type { AssaySummary, Overview, Recent } from './types.ts';

/** With more of the samples unsequenced, a verdict on the rest must say so. */
const MANY_UNSEQUENCED = 0.1;

export const noCounts = (): VerdictCounts => ({
  exact: 0,
  mismatched: 0,
  unsequenced: 0,
  at_risk: 0,
  failed: 0,
  absent: 0,
});

/** Of places in `VERDICTS`. */
export function countsOf(verdicts: Iterable<number>): VerdictCounts {
  const counts = noCounts();
  for (const verdict of verdicts) counts[VERDICTS[verdict]]++;
  return counts;
}

export function* overview(study: Study): Steps<Overview> {
  const assays: AssaySummary[] = [];
  for (const assay of study.assays.keys()) assays.push(yield* summaryOf(study, assay));
  const { recent } = study;
  return {
    samples: study.cohort.size,
    recent: recent && { from: recent.from, to: recent.to, samples: recent.samples },
    assays,
    notices: study.notices(),
  };
}

function* summaryOf(study: Study, assay: number): Steps<AssaySummary> {
  const verdicts = yield* study.verdicts(assay);
  const counts = countsOf(verdicts);
  const period = study.recent;
  const recent = period && countsOf(verdicts.filter((_, sample) => period.holds[sample]));
  const telling = recent ?? counts;
  const judged = judgedOf(telling);
  const isPoor = troubledOf(telling) > ASSAY_RULES.flaggedShare * judged;
  return {
    assay: study.assays[assay],
    counts,
    recent,
    standing: judged === 0 ? 'unknown' : isPoor ? 'poor' : 'good',
    headline:
      headlineOf(telling, period, isPoor) +
      undatedWarning(countsOf(verdicts.filter((_, sample) => period?.isUndated[sample]))),
  };
}

const periodWords = ({ from, to }: Recent): string =>
  from === to ? `of ${to}` : `from ${from} to ${to}`;

function headlineOf(counts: VerdictCounts, period: Recent | null, isPoor: boolean): string {
  const { unsequenced, absent, exact, mismatched } = counts;
  const [judged, troubled] = [judgedOf(counts), troubledOf(counts)];
  const when = period ? ` ${periodWords(period)}` : '';
  if (judged === 0)
    return `No sample${when} can be judged: ${grouped(unsequenced)} unsequenced, ${grouped(absent)} absent.`;
  const samples = `${counted(judged, 'judged sample')}${when}`;
  const tolerated =
    mismatched === 0
      ? ', exactly'
      : exact === 0
        ? ', in each with mismatches'
        : `, in ${percent(mismatched, judged)} with mismatches`;
  const sentences = [
    isPoor
      ? `At risk or failed in ${percent(troubled, judged)} of ${samples}.`
      : `Matches ${percent(judged - troubled, judged)} of ${samples}${tolerated}.`,
  ];
  if (judged < ASSAY_RULES.fewSamples) sentences.push('That is too few to be sure.');
  if (unsequenced > MANY_UNSEQUENCED * (judged + unsequenced))
    sentences.push(
      `Another ${grouped(unsequenced)} ${unsequenced === 1 ? 'is' : 'are'} unsequenced there, which may hide failures.`,
    );
  if (absent > judged) sentences.push(`The region is absent from ${grouped(absent)} more.`);
  return sentences.join(' ');
}

/** They may be the newest of all, as a batch that was added without its table is. */
function undatedWarning(counts: VerdictCounts): string {
  const [judged, troubled] = [judgedOf(counts), troubledOf(counts)];
  return troubled > ASSAY_RULES.flaggedShare * judged
    ? ` Of ${counted(judged, 'judged sample')} without a usable date, ${percent(troubled, judged)} are at risk or failed.`
    : '';
}
