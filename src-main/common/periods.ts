// A period is an ISO date, which may be partial, or two of them around a slash: `2014/2019-06`.
// A year beyond 0 to 9999 has a sign and six digits, and needs its month to be told from a number.

const DATE = String.raw`(\d{4}|[+-]\d{6}(?=-))(-\d\d(-\d\d(T[\d:.]+Z)?)?)?`;
const PERIOD = new RegExp(`^${DATE}(/${DATE})?$`);
const EARLIEST = '-01-01T00:00:00Z';
const LATEST = '-12-31T23:59:59Z';
const LEAP_CYCLE_YEARS = 400;

export const isPeriod = (text: string): boolean => PERIOD.test(text);
export const startOf = (period: string): string => period.split('/', 1)[0];
export const endOf = (period: string): string => period.slice(period.indexOf('/') + 1);
export const hasLongYear = (date: string): boolean => date[0] === '+' || date[0] === '-';

function splitYear(date: string): [year: string, rest: string] {
  const letters = hasLongYear(date) ? '+YYYYYY'.length : 'YYYY'.length;
  return [date.slice(0, letters), date.slice(letters)];
}

function completed(date: string, filler: string): string {
  const [year, rest] = splitYear(date.replace('Z', ''));
  return year + rest + (filler.slice(rest.length) || 'Z');
}

export const firstSecond = (period: string): string => completed(startOf(period), EARLIEST);

export function lastSecond(period: string): string {
  const date = endOf(period);
  const [year, rest] = splitYear(date);
  if (rest.length !== '-MM'.length) return completed(date, LATEST);
  const likeYear = 2000 + (Number(year) % LEAP_CYCLE_YEARS);
  const days = new Date(Date.UTC(likeYear, Number(rest.slice(1)), 0)).getUTCDate();
  return completed(`${date}-${days}`, LATEST);
}

/** Text that sorts as the dates do, which dates with a sign do not. */
export function sortKey(date: string): string {
  const [year, rest] = splitYear(date);
  return `${2_000_000 + Number(year)}${rest}`;
}

/** The year, month or day, by the letters of `YYYY-MM-DD`, that holds all of a period; else empty. */
export function enclosing(period: string, letters: number): string {
  const afterYear = letters - 'YYYY'.length;
  const [start, end] = [startOf(period), endOf(period)].map((date) => {
    const [year, rest] = splitYear(date);
    return rest.length < afterYear ? '' : year + rest.slice(0, afterYear);
  });
  return start === end ? start : '';
}

/** When a period starts, in milliseconds since 1970; NaN for any other text. */
export const timeOf = (period: string): number =>
  isPeriod(period) ? Date.parse(firstSecond(period)) : NaN;
