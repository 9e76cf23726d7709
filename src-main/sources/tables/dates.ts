import { monthNumber } from '../../common/months.ts';
import { firstSecond, lastSecond } from '../../common/periods.ts';

export type DayOrder = 'dayFirst' | 'monthFirst';

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const TIME = /(T|,? +)\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([ap]m)? *(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)?$/i;
const YEAR_FIRST =
  /^(\d{4})(?:[-/.年] ?(\d\d?|xx|\?\?|[a-z]{3,})(?:[-/.月] ?(?:(\d\d?|xx|\?\?)[日.]?)?)?)?$/i;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,})\.?,?[-/ ]?(\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4}|\d\d)$/i;
const MONTH_AND_YEAR = /^(\d\d?(?=[-/]\d{4})|[a-z]{3,})\.?,?[-/ ](\d{4}|\d\d)$/i;
const RANGE_MARK = /\s+(?:to|-)\s+|\s*(?:[/–—_]|\.\.|--)\s*|(?<=^\d{4})-(?=\d{4}$)/gi;
const DECIMAL_YEAR = /^([12]\d{3})[.,](\d+)$/;
/** With a fraction that may be a month, or that is none. */
export const YEAR_AND_MONTH = /^\d{4}\.(0[1-9]|1[0-2]|0+)$/;
/** No date is longer, nor any two. */
const LONGEST = 80;

const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const DAY_MS = 86_400_000;

const bare = (value: string): string => value.replace(WEEKDAY, '').replace(TIME, '');

/** The order of day and month that a value proves, as `25/03/2021` does. */
export function provenOrder(value: string): DayOrder | undefined {
  if (value[2] !== '/' && value[2] !== '-' && value[1] !== '/' && value[1] !== '-')
    return undefined;
  const [dayFirst, monthFirst] = [toPeriod(value, 'dayFirst'), toPeriod(value, 'monthFirst')];
  if (!dayFirst === !monthFirst) return undefined;
  return dayFirst ? 'dayFirst' : 'monthFirst';
}

/** One date in any spelling as a period, unless it is none or its day and month could be swapped. */
export function readOneDate(value: string): string | undefined {
  const decimal = YEAR_AND_MONTH.test(value) ? undefined : decimalYear(value);
  if (decimal) return decimal;
  const readings = new Set([toPeriod(value, 'dayFirst'), toPeriod(value, 'monthFirst')]);
  readings.delete(undefined);
  return readings.size === 1 ? [...readings][0] : undefined;
}

/** The day in which a year with a fraction, such as `2020.5`, falls. */
export function decimalYear(value: string): string | undefined {
  const [, year, fraction] = DECIMAL_YEAR.exec(value) ?? [];
  if (!year) return undefined;
  const [start, end] = [Date.UTC(Number(year), 0), Date.UTC(Number(year) + 1, 0)];
  return new Date(Math.min(end - 1, start + Number(`0.${fraction}`) * (end - start)))
    .toISOString()
    .slice(0, 10);
}

/** A date, or a range such as `2014/2019` or `[2020 TO 2022]`. */
export function toPeriod(value: string, order: DayOrder): string | undefined {
  if (value.length > LONGEST) return undefined;
  const single = toIso(value, order);
  if (single) return single;
  const range = value.replace(/^\[\s*(.*?)\s*]$/, '$1');
  for (const { 0: mark, index } of range.matchAll(RANGE_MARK)) {
    const halves = [range.slice(0, index), range.slice(index + mark.length)];
    const [start, end] = halves.map((half) =>
      /^\d{5}$/.test(half) ? undefined : toIso(half, order),
    );
    if (start && end && firstSecond(start) <= lastSecond(end))
      return start === end ? start : `${start}/${end}`;
  }
  return undefined;
}

function toIso(value: string, order: DayOrder): string | undefined {
  const text = bare(value);
  let match;
  if ((match = YEAR_FIRST.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text))) {
    return isoDate(match[1], match[2], match[3]);
  }
  if ((match = YEAR_LAST.exec(text))) {
    // Nobody writes the month first with dots.
    const dayFirst = order === 'dayFirst' || match[2] === '.';
    return isoDate(match[4], match[dayFirst ? 3 : 1], match[dayFirst ? 1 : 3]);
  }
  if ((match = DAY_AND_NAME.exec(text))) return isoDate(match[3], match[2], match[1]);
  if ((match = NAME_AND_DAY.exec(text))) return isoDate(match[3], match[1], match[2]);
  if ((match = MONTH_AND_YEAR.exec(text))) return isoDate(match[2], match[1]);
  // pandas writes dates to JSON as milliseconds.
  if (/^\d{9,10}000$/.test(text)) return new Date(Number(text)).toISOString().slice(0, 10);
  // A date cell that lost its format shows as days since the epoch: these span 1954 to 2064.
  if (!/^[2-5]\d{4}([.,]\d+)?$/.test(text)) return undefined;
  return new Date(SPREADSHEET_EPOCH + parseInt(text) * DAY_MS).toISOString().slice(0, 10);
}

function isoDate(yearText: string, monthText = '', dayText = ''): string | undefined {
  let year = Number(yearText);
  // No sample is from the future, so `68` is of the last century.
  if (yearText.length === 2) year += 2000 + year > new Date().getUTCFullYear() + 1 ? 1900 : 2000;
  if (year < 1000) return undefined;
  const unknown = /^(xx|\?\?|0*)$/i;
  if (unknown.test(monthText)) return String(year);
  const month = Number(monthText) || monthNumber(monthText);
  if (month < 1 || month > 12) return undefined;
  const known = !unknown.test(dayText);
  const date = new Date(Date.UTC(year, month - 1, known ? Number(dayText) : 1));
  return date.getUTCMonth() === month - 1 ? date.toISOString().slice(0, known ? 10 : 7) : undefined;
}
