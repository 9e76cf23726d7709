import { UsageError } from '../../common/errors.ts';
import { enclosing, isPeriod, startOf } from '../../common/periods.ts';
import { ColumnBuilder } from '../../storage/catalogue/columnBuilder.ts';
import type { Exploration } from '../exploration/exploration.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { Figures } from '../../collection/querying/types.ts';
import { labelled, topRows, type Labelled } from './label.ts';

const MOST_SERIES = 7;
const DAY_MS = 86_400_000;
/** The finest unit that gives a readable number of bars; `letters` of an ISO date name a period. */
const UNITS = [
  { unit: 'day', letters: 10, mostDays: 100 },
  { unit: 'month', letters: 7, mostDays: 3660 },
  { unit: 'year', letters: 4, mostDays: Infinity },
] as const;

export interface Timeline {
  unit: (typeof UNITS)[number]['unit'];
  series: Labelled[];
  /**
   * Occurrences, or samples, in each period that has any: of each series, and of all contexts.
   * `stack` is the sum over the contexts, in which a sample counts once for each that it holds.
   */
  periods: { period: string; counts: number[]; total: number; stack: number }[];
  /** Those in records whose date is missing, or vaguer than the unit. */
  undated: number;
}

function dateField({ collection }: Exploration): string {
  if (collection.info.date_field === null) throw new UsageError('This collection has no dates.');
  return collection.info.date_field;
}

export function* timeline(
  exploration: Exploration,
  { pinned }: { pinned?: number },
): Steps<Timeline> {
  const { collection, result } = exploration;
  const bySample = result.options.per !== undefined;
  const weight = ({ count, samples }: Figures): number => (bySample ? samples : count);
  const dates = collection.column(dateField(exploration));
  const byDate = yield* exploration.tally(dates).count(result.allOccurrences());
  const { unit, letters } = chooseUnit(
    byDate.filter(({ group }) => isPeriod(group)),
    weight,
  );

  const builder = new ColumnBuilder();
  const periodOf = (date: string): string => (isPeriod(date) ? enclosing(date, letters) : '');
  const ofDate = dates.values.map(periodOf);
  dates.codes.forEach((code, record) => builder.set(record, ofDate[code]));
  const tally = exploration.tally(builder.finish(dates.codes.length));

  const series = labelled(exploration, topRows(exploration, MOST_SERIES), pinned);
  const periods = new Map<string, Timeline['periods'][number]>();
  let undated = 0;
  // Occurrences add up from date to period, but a sample with two dates must be counted anew.
  for (const figures of bySample ? yield* tally.count(result.allOccurrences()) : byDate) {
    const period = periodOf(figures.group);
    const total = (periods.get(period)?.total ?? 0) + weight(figures);
    if (period === '') undated += weight(figures);
    else
      periods.set(period, {
        period,
        counts: series.map(() => 0),
        total,
        stack: bySample ? 0 : total,
      });
  }
  for (let row = 0; row < (bySample ? result.size : series.length); row++) {
    for (const figures of yield* tally.count(result.occurrencesOf(row))) {
      const period = periods.get(figures.group);
      if (period && row < series.length) period.counts[row] = weight(figures);
      if (period && bySample) period.stack += figures.samples;
    }
  }
  return {
    unit,
    series,
    periods: [...periods.values()].sort((one, other) => (one.period < other.period ? -1 : 1)),
    undated,
  };
}

function chooseUnit(
  dated: Figures[],
  weight: (figures: Figures) => number,
): (typeof UNITS)[number] {
  const times = dated
    .map(({ group }) => Date.parse(startOf(group)))
    .sort((one, other) => one - other);
  const days = ((times.at(-1) ?? 0) - (times[0] ?? 0)) / DAY_MS;
  const share = (letters: number): number =>
    dated.reduce(
      (sum, figures) => sum + (enclosing(figures.group, letters) ? 1 : -1) * weight(figures),
      0,
    );
  return UNITS.find(({ letters, mostDays }) => days <= mostDays && share(letters) >= 0) ?? UNITS[2];
}
