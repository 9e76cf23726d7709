import { counted } from '../../common/words.ts';
import { quoted } from '../files/notices.ts';
import { type DayOrder, decimalYear, toPeriod } from './dates.ts';

const DATE_NAME = /(?<![a-z])(dates?|year|day|time|datum|fecha)(?![a-z])|date$|collected|released/i;
const MISSING =
  /^([?.-]*|n\/?a|#n\/a|nan|null|none|unknown|missing.*|not [a-z ]+|restricted access|x{4}(-xx){0,2})$/i;
/** Numbers, and ranges of them, that are dates only under a heading that says so. */
const BARE_NUMBER = /^\d+(\.\d+){0,2}$(?<!\.\d+\.\d{4})|^\d{4}\D+\d{4}\W*$|^\[\d{4}\D+\d{4}]$/;
const YEAR_AND_MONTH = /^\d{4}\.(0[1-9]|1[0-2])$/;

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
  const first = values.find((value) => !MISSING.test(value));
  if (first === undefined) return undefined;
  if (!named && !(toPeriod(first, 'dayFirst') ?? toPeriod(first, 'monthFirst'))) return undefined;

  const distinct = [...new Set(values)].filter((value) => !MISSING.test(value));
  const fractional = named ? distinct.filter((value) => decimalYear(value)) : [];
  const decimal = fractional.find((value) => !YEAR_AND_MONTH.test(value));
  const read = (value: string, order: DayOrder): string | undefined =>
    (decimal && decimalYear(value)) || toPeriod(value, order);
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
  if (!named && dates.every((value) => BARE_NUMBER.test(value))) return undefined;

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
  if (fractional.length > 0) {
    const [example] = fractional;
    notify(
      `Read column ${quoted(name)} as ${decimal ? 'decimal years' : 'years and months, not as decimal years'}: ${quoted(example)} is ${read(example, order)}.`,
    );
  }
  const periods = new Map(dates.map((value) => [value, read(value, order)]));
  return values.map((value) => periods.get(value) ?? '');
}
