import { type Period } from '../../common/assays.ts';
import { enclosing, hasLongYear } from '../../common/periods.ts';
import type { Recent } from './types.ts';

const MONTHS_IN: Record<Period, number> = { month: 1, quarter: 3, year: 12 };
const RECENT_MONTHS = 3;
/** With a smaller share of the samples dated, the latest do not speak for the collection. */
const FEWEST_DATED = 0.25;
/** Among fewer, one or two samples would pass the share that flags a variant. */
const RECENT_SAMPLES = 100;

/** Counted from the year 0; NaN for a date that does not lie within one such period. */
function periodNumber(date: string, period: Period): number {
  if (date === '' || hasLongYear(date)) return NaN;
  const known = enclosing(date, (period === 'year' ? 'YYYY' : 'YYYY-MM').length);
  if (known === '') return NaN;
  const [year, month = 1] = known.split('-').map(Number);
  return Math.floor((12 * year + month - 1) / MONTHS_IN[period]);
}

/** As `2021-03`, `2021-Q1` or `2021`; empty for NaN. */
export function periodName(number: number, period: Period): string {
  if (Number.isNaN(number)) return '';
  const months = number * MONTHS_IN[period];
  const year = String(Math.floor(months / 12)).padStart(4, '0');
  if (period === 'year') return year;
  const within = (months % 12) / MONTHS_IN[period] + 1;
  return period === 'quarter' ? `${year}-Q${within}` : `${year}-${String(within).padStart(2, '0')}`;
}

export function periodNumbers(dates: string[], period: Period): number[] {
  const numbers = new Map([...new Set(dates)].map((date) => [date, periodNumber(date, period)]));
  return dates.map((date) => numbers.get(date) ?? NaN);
}

/** Years where most dates say no more. */
export function finestPeriod(dates: string[]): 'month' | 'year' | undefined {
  const [months, years] = (['month', 'year'] as const).map(
    (period) => periodNumbers(dates, period).filter((number) => !Number.isNaN(number)).length,
  );
  return years === 0 ? undefined : 2 * months >= years ? 'month' : 'year';
}

/** The last three months that the dates reach, and as many before as make 100 samples, or half of all. */
export function recentOf(
  dates: string[],
): (Recent & { holds: boolean[]; isUndated: boolean[] }) | null {
  const period = finestPeriod(dates);
  if (!period) return null;
  const numbers = periodNumbers(dates, period);
  const latest = numbers
    .filter((number) => !Number.isNaN(number))
    .sort((one, other) => other - one);
  if (latest.length < FEWEST_DATED * dates.length) return null;
  const enough = latest[Math.min(RECENT_SAMPLES, Math.ceil(latest.length / 2)) - 1];
  const reach = Math.min(enough, latest[0] - (period === 'month' ? RECENT_MONTHS - 1 : 0));
  const within = latest.filter((number) => number >= reach);
  return {
    from: periodName(within[within.length - 1], period),
    to: periodName(latest[0], period),
    samples: within.length,
    isUndated: numbers.map(Number.isNaN),
    holds: numbers.map((number) => number >= reach),
  };
}
