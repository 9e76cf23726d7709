import { isMissing } from '../../common/missing.ts';
import { counted } from '../../common/words.ts';
import { quoted } from '../files/notices.ts';
import { type DayOrder, decimalYear, toPeriod, YEAR_AND_MONTH } from './dates.ts';

const DATE_NAME = /(?<![a-z])(dates?|year|day|time|datum|fecha)(?![a-z])|date$|collected|released/i;
/** Numbers, and ranges of them, that are dates only under a heading that says so. */
const BARE_NUMBER = /^\d+(\.\d+){0,2}$(?<!\.\d+\.\d{4})|^\d{4}\D+\d{4}\W*$|^\[\d{4}\D+\d{4}]$/;
/** A name such as `2021-1`, or a titre such as `1/1280`. */
const LOOKALIKE = /^\d{4}-\d$|^\d\d?\/(?!(18|19|20)\d\d)\d{4}$/;
/** A time or an amount may be a large number too, so these are dates only under a heading of days. */
const DAY_NUMBER = /^(\d{5}([.,]\d+)?|\d{12,13})$/;
const DAY_NAME = /date|day|datum|fecha|^(collected|released)$/i;
const SEASON = /^(\d{4})[/-](\d\d)$/;
const SHORT_YEAR = /^(?!.*\d{4})/;

const isUndated = (value: string): boolean => isMissing(value) || /^x{4}(-xx){0,2}$/i.test(value);

/**
 * A column as periods, or undefined if it is not one of dates. `orders` are those proven anywhere
 * in the column.
 */
export function readDates(
  name: string,
  values: string[],
  orders: ReadonlySet<DayOrder>,
  notify: (sentence: string) => void,
): string[] | undefined {
  const named = DATE_NAME.test(name.replace(/([a-z])([A-Z])/g, '$1 $2'));
  const first = values.find((value) => !isUndated(value));
  if (first === undefined) return undefined;
  const mayBeSeason = SEASON.test(first);
  if (!named && !mayBeSeason && !(toPeriod(first, 'dayFirst') ?? toPeriod(first, 'monthFirst')))
    return undefined;

  const distinct = [...new Set(values)].filter((value) => !isUndated(value));
  const { read, guessed, guess } = readingOf(name, named, distinct);
  const isDate = (value: string): boolean =>
    !!(read(value, 'dayFirst') ?? read(value, 'monthFirst'));
  const dates = distinct.filter(isDate);
  if (dates.length < (named ? 0.5 : 0.9) * distinct.length) {
    if (named && dates.length > 0) {
      const stray = distinct.find((value) => !isDate(value)) ?? '';
      notify(
        `Column ${quoted(name)} is kept as text: most of its values, such as ${quoted(stray)}, are no dates.`,
      );
    }
    return undefined;
  }
  if (!named && dates.every((value) => BARE_NUMBER.test(value) || LOOKALIKE.test(value)))
    return undefined;

  const [order = 'dayFirst'] = orders;
  const ambiguous = dates.find((value) => read(value, 'dayFirst') !== read(value, 'monthFirst'));
  if (ambiguous !== undefined && orders.size !== 1) {
    const cause =
      orders.size === 0 ? `${quoted(ambiguous)} can be read either way` : 'it has both orders';
    notify(
      `Day and month are ambiguous in column ${quoted(name)}: ${cause}. It is kept as text; write its dates as YYYY-MM-DD to use them as dates.`,
    );
    return undefined;
  }
  const unread = distinct.filter((value) => !isDate(value));
  if (unread.length > 0) {
    notify(
      `Left out ${counted(unread.length, 'value')} of column ${quoted(name)} that cannot be read as a date, such as ${quoted(unread[0])}.`,
    );
  }
  const periods = new Map(dates.map((value) => [value, read(value, order)]));
  const example = dates.find(guessed);
  if (example)
    notify(
      `Read column ${quoted(name)} as ${guess}: ${quoted(example)} is ${periods.get(example)}.`,
    );
  // A year typed into a spreadsheet's date cell becomes a day of 1905.
  const odd = dates.find((value) => periods.get(value)?.startsWith('1905-'));
  if (odd)
    notify(
      `Column ${quoted(name)} has ${quoted(odd)}, which is how a spreadsheet shows a bare year as a date.`,
    );
  return values.map((value) => periods.get(value) ?? '');
}

interface Reading {
  read: (value: string, order: DayOrder) => string | undefined;
  /** Whether a value could have been meant otherwise, and what it was taken for. */
  guessed: (value: string) => boolean;
  guess: string;
}

/** What the whole column says of its values. */
function readingOf(name: string, named: boolean, distinct: string[]): Reading {
  const plain: Reading['read'] = (value, order) =>
    DAY_NUMBER.test(value) && !DAY_NAME.test(name) ? undefined : toPeriod(value, order);
  const hasFraction = (value: string): boolean =>
    named && !!decimalYear(value) && !/\.0+$/.test(value);
  if (distinct.some((value) => hasFraction(value) && !YEAR_AND_MONTH.test(value)))
    return {
      read: (value, order) => decimalYear(value) ?? plain(value, order),
      guessed: hasFraction,
      guess: 'decimal years',
    };
  if (distinct.some(hasFraction))
    return { read: plain, guessed: hasFraction, guess: 'years and months, not as decimal years' };
  if (distinct.every(seasonOf) && (distinct.length > 1 || /season/i.test(name)))
    return { read: seasonOf, guessed: () => true, guess: 'spans of two years' };
  return {
    read: plain,
    guessed: (value) => SHORT_YEAR.test(value) || DAY_NUMBER.test(value),
    guess: 'dates',
  };
}

/** `2009/10`, where the second year follows the first. */
function seasonOf(value: string): string | undefined {
  const [, year, next] = SEASON.exec(value) ?? [];
  return year && (Number(year) + 1) % 100 === Number(next)
    ? `${year}/${Number(year) + 1}`
    : undefined;
}
