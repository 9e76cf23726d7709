// A period is an ISO date, which may be partial, or two of them around a slash: `2014/2019-06`.

const DATE = String.raw`\d{4}(-\d\d(-\d\d(T[\d:.]+Z)?)?)?`;
const PERIOD = new RegExp(`^${DATE}(/${DATE})?$`);
const EARLIEST = '0000-01-01T00:00:00Z';
const LATEST = '9999-12-31T23:59:59Z';

export const isPeriod = (text: string): boolean => PERIOD.test(text);
export const startOf = (period: string): string => period.split('/', 1)[0];
export const endOf = (period: string): string => period.slice(period.indexOf('/') + 1);

export function firstSecond(period: string): string {
  const date = startOf(period);
  return date + EARLIEST.slice(date.length);
}

export function lastSecond(period: string): string {
  const date = endOf(period);
  const [year, month] = date.split('-').map(Number);
  const day =
    date.length === 'YYYY-MM'.length
      ? `${date}-${new Date(Date.UTC(year, month, 0)).getUTCDate()}`
      : date;
  return day + LATEST.slice(day.length);
}

/** The year, month or day, by its number of letters, that holds all of a period; else empty. */
export function enclosing(period: string, letters: number): string {
  const [start, end] = [startOf(period).slice(0, letters), endOf(period).slice(0, letters)];
  return start === end && start.length === letters ? start : '';
}

/** When a period starts, in milliseconds since 1970; NaN for any other text. */
export const timeOf = (period: string): number =>
  isPeriod(period) ? Date.parse(firstSecond(period)) : NaN;
