import type { Steps } from '../../collection/querying/tally.ts';
import { type Period, type VerdictCounts, VERDICTS } from '../../common/assays.ts';
import { compareNaturally } from '../../common/naturalOrder.ts';
import { finestPeriod, periodName, periodNumbers } from './calendar.ts';
import { noCounts } from './overview.ts';
import type { Study } from './study.ts';
import type { Axis, Breakdown } from './types.ts';

const MOST_BARS = 96;
/** A mistyped year must not bring centuries of empty months. */
const LONGEST_PAUSE: Record<Period, number> = { month: 36, quarter: 12, year: 6 };

/** The groups in order, and each sample's number among them. */
export interface Grouping {
  values: string[];
  ofSample: number[];
}

export function groupingOf({ cohort }: Study, axis: Axis): Grouping {
  const own =
    axis.by === 'field'
      ? cohort.valuesOf(axis.field)
      : periodNumbers(cohort.dates, axis.by).map((number) => periodName(number, axis.by));
  const known =
    axis.by === 'field'
      ? [...new Set(own)].filter(Boolean).sort(compareNaturally)
      : periodsOf(cohort.dates, axis.by).map((number) => periodName(number, axis.by));
  const values = own.includes('') ? [...known, ''] : known;
  const numbers = new Map(values.map((value, number) => [value, number]));
  return { values, ofSample: own.map((value) => numbers.get(value) ?? 0) };
}

/** Those that occur, and the empty ones between them. */
function periodsOf(dates: string[], period: Period): number[] {
  const met = [...new Set(periodNumbers(dates, period))]
    .filter((n) => !Number.isNaN(n))
    .sort((one, other) => one - other);
  return met.flatMap((number, i) => {
    const step = (met.at(i + 1) ?? number + 1) - number;
    return Array.from(
      { length: step > LONGEST_PAUSE[period] ? 2 : step },
      (_, later) => number + later,
    );
  });
}

function* countsByGroup(
  study: Study,
  assay: number,
  { values, ofSample }: Grouping,
): Steps<VerdictCounts[]> {
  const counts = values.map(noCounts);
  (yield* study.verdicts(assay)).forEach(
    (verdict, sample) => counts[ofSample[sample]][VERDICTS[verdict]]++,
  );
  return counts;
}

export function* breakdown(study: Study, axis: Axis): Steps<Breakdown> {
  const grouping = groupingOf(study, axis);
  const groups = grouping.values.map((value) => ({ value, samples: 0 }));
  for (const group of grouping.ofSample) groups[group].samples++;
  const counts: VerdictCounts[][] = [];
  for (const assay of study.assays.keys())
    counts.push(yield* countsByGroup(study, assay, grouping));
  return { groups, counts };
}

/** The shortest period that the dates tell and that one chart can hold. */
export function fittingPeriod({ cohort: { dates } }: Study): Axis | null {
  const finest = finestPeriod(dates);
  if (!finest) return null;
  const fitting = (['month', 'quarter'] as const).find(
    (period) => finest === 'month' && periodsOf(dates, period).length <= MOST_BARS,
  );
  return { by: fitting ?? 'year' };
}
