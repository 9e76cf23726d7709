import { counted } from '../../common/words.ts';
import { quoted } from '../files/notices.ts';

export type DayOrder = 'dayFirst' | 'monthFirst';

const DATE_NAME = /(?<![a-z])(dates?|year|day|time|datum|fecha)(?![a-z])|date$|collected|released/i;
const MISSING =
  /^([?.-]*|n\/?a|#n\/a|nan|null|none|unknown|missing.*|not [a-z ]+|restricted access|x{4}(-xx){0,2})$/i;
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const TIME = /(T|,? +)\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([ap]m)? *(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)?$/i;
const YEAR_FIRST =
  /^(\d{4})(?:[-/.年] ?(\d\d?|xx|\?\?|[a-z]{3,})(?:[-/.月] ?(?:(\d\d?|xx|\?\?)[日.]?)?)?)?$/i;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,})\.?,?[-/ ]?(\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4}|\d\d)$/i;
const MONTH_AND_YEAR = /^(\d\d?(?=[-/]\d{4})|[a-z]{3,})\.?,?[-/ ](\d{4}|\d\d)$/i;
/** Numbers that are dates only under a heading that says so. */
const BARE_NUMBER = /^\d+(\.\d+){0,2}$(?<!\.\d{4})|^\d+\.\d+$/;

const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const DAY_MS = 86_400_000;
/** Two-digit years from this one on are of the 1900s, as in POSIX. */
const CENTURY_PIVOT = 69;

const bare = (value: string): string => value.replace(WEEKDAY, '').replace(TIME, '');

/** The order of day and month that a value proves, as `25/03/2021` does. */
export function provenOrder(value: string): DayOrder | undefined {
  if (value[2] !== '/' && value[2] !== '-' && value[1] !== '/' && value[1] !== '-')
    return undefined;
  const match = YEAR_LAST.exec(bare(value));
  if (!match || Number(match[1]) > 12 === Number(match[3]) > 12) return undefined;
  return Number(match[1]) > 12 ? 'dayFirst' : 'monthFirst';
}

/**
 * A column as ISO dates, which may be partial, or undefined if it is not one of dates.
 * `orders` are those proven anywhere in the column.
 */
export function readDates(
  name: string,
  values: string[],
  orders: ReadonlySet<DayOrder>,
  notify: (sentence: string) => void,
): string[] | undefined {
  const named = DATE_NAME.test(name.replace(/([a-z])([A-Z])/g, '$1 $2'));
  const first = values.find((value) => !MISSING.test(value));
  if (first === undefined) return undefined;
  const isDate = (value: string): boolean =>
    !!(toIso(value, 'dayFirst') ?? toIso(value, 'monthFirst'));
  if (!named && !isDate(first)) return undefined;

  const distinct = [...new Set(values)].filter((value) => !MISSING.test(value));
  const dates = distinct.filter(isDate);
  if (dates.length < (named ? 0.5 : 0.9) * distinct.length) return undefined;
  if (!named && dates.every((value) => BARE_NUMBER.test(value))) return undefined;

  const [order = 'dayFirst'] = orders;
  const ambiguous = dates.find((value) => toIso(value, 'dayFirst') !== toIso(value, 'monthFirst'));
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
  const iso = new Map(dates.map((value) => [value, toIso(value, order)]));
  return values.map((value) => iso.get(value) ?? '');
}

/** One date in any spelling as ISO, unless it is none or its day and month could be swapped. */
export function readOneDate(value: string): string | undefined {
  const readings = new Set([toIso(value, 'dayFirst'), toIso(value, 'monthFirst')]);
  readings.delete(undefined);
  return readings.size === 1 ? [...readings][0] : undefined;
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
  // A date cell that lost its format shows as days since the epoch: these span 1954 to 2064.
  if (!/^[2-5]\d{4}([.,]\d+)?$/.test(text)) return undefined;
  return new Date(SPREADSHEET_EPOCH + parseInt(text) * DAY_MS).toISOString().slice(0, 10);
}

function isoDate(yearText: string, monthText = '', dayText = ''): string | undefined {
  let year = Number(yearText);
  if (yearText.length === 2) year += year < CENTURY_PIVOT ? 2000 : 1900;
  if (year < 1000) return undefined;
  const unknown = /^(xx|\?\?|0*)$/i;
  if (unknown.test(monthText)) return String(year);
  const month =
    Number(monthText) || 1 + MONTHS.findIndex((name) => name.startsWith(monthText.toLowerCase()));
  if (month < 1 || month > 12) return undefined;
  const known = !unknown.test(dayText);
  const date = new Date(Date.UTC(year, month - 1, known ? Number(dayText) : 1));
  return date.getUTCMonth() === month - 1 ? date.toISOString().slice(0, known ? 10 : 7) : undefined;
}
