import { UsageError } from '../../common/errors.ts';
import { firstSecond, hasLongYear, isPeriod, lastSecond, sortKey } from '../../common/periods.ts';
import { quoted } from '../../sources/files/notices.ts';
import { readOneDate } from '../../sources/tables/dates.ts';
import { ColumnNumbers } from './numbers.ts';

export type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=' | '~' | '!~';

export interface Condition {
  text: string;
  field: string;
  operator: Operator;
  bound: string;
}

/** Whether a value passes, or why that cannot be told. */
export type Verdict = boolean | 'vague' | 'notNumber';
type Test = (value: string) => Verdict;

/** Turns conditions into tests of one column's values, as dates, numbers or text. */
export class ValueTests {
  private readonly values: readonly string[];
  private readonly notices: string[];
  private readonly allPeriods: boolean;
  /** Whether the periods are more than years, which may be any numbers of four digits. */
  private readonly surelyDates: boolean;
  private knownNumbers: ColumnNumbers | undefined;

  constructor(values: readonly string[], notices: string[]) {
    this.values = values;
    this.notices = notices;
    this.allPeriods = values.every((value) => value === '' || isPeriod(value));
    this.surelyDates = values.some((value) => /[-/]/.test(value));
  }

  of(condition: Condition): Test {
    const { operator } = condition;
    if (operator === '~' || operator === '!~') {
      const fits = fitting(condition.bound);
      return (value) => fits(value) === (operator === '~');
    }
    if (operator === '!=') {
      const equals = this.of({ ...condition, operator: '=' });
      return (value) => equals(value) !== true;
    }
    const namesDate =
      /[-/a-z]|\..*\./i.test(condition.bound) && readOneDate(condition.bound) !== undefined;
    const dates = this.allPeriods && (this.surelyDates || namesDate);
    const bound = dates ? dateIn(condition) : condition.bound;
    const asDate = (value: string): boolean =>
      isPeriod(value) && (dates || !(value + bound).includes('/'));
    const otherwise =
      (dates ? undefined : this.asNumbers(condition)) ?? this.asText({ ...condition, bound });
    const boundIsDate = asDate(bound);
    return (value) => {
      if (value === '') return operator === '=' && bound === '';
      return boundIsDate && asDate(value) ? compareDates(value, operator, bound) : otherwise(value);
    };
  }

  private asNumbers({ text, field, operator, bound }: Condition): Test | undefined {
    if (!/^[-+−.,]*\d/.test(bound)) return undefined;
    const numbers = (this.knownNumbers ??= new ColumnNumbers(this.values));
    let limit = numbers.read(bound);
    if (limit === undefined || (operator === '=' && !numbers.isNumeric)) return undefined;
    if (numbers.guess) this.notices.push(`In ${quoted(field)}, ${numbers.guess}.`);
    if (bound.endsWith('%') && numbers.areShares) {
      limit = Number((limit / 100).toPrecision(15));
      this.notices.push(
        `The values of ${quoted(field)} lie from 0 to 1, so ${bound} is read as ${limit}.`,
      );
    }
    if (operator === '=') {
      // 4.1 and 4.10 are one number, but may be two lineages.
      const equal = this.values.filter((value) => numbers.read(value) === limit);
      if (equal.length > 1)
        this.notices.push(`${quoted(text)} takes ${equal.map(quoted).join(' and ')} as equal.`);
      return (value) => equal.includes(value);
    }
    return (value) => {
      const number = numbers.read(value);
      return number === undefined ? 'notNumber' : inOrder(number, operator, limit);
    };
  }

  private asText({ field, operator, bound }: Condition): Test {
    if (operator === '=') return (value) => value === bound;
    const stray = this.values.find((value) => value !== '' && !isPeriod(value));
    if (stray !== undefined && (/^\d/.test(bound) || readOneDate(bound) !== undefined)) {
      this.notices.push(
        `Values of ${quoted(field)} such as ${quoted(stray)} are ordered as text, not as dates or numbers.`,
      );
    }
    return (value) => inOrder(value, operator, bound);
  }
}

function dateIn({ text, bound }: Condition): string {
  const onlyIso = isPeriod(bound) && (bound.includes('T') || hasLongYear(bound));
  const date = bound === '' || onlyIso ? bound : readOneDate(bound);
  if (date === undefined)
    throw new UsageError(`In "${text}", write the date as YYYY, YYYY-MM or YYYY-MM-DD.`);
  return date;
}

/** A period passes only if all of it does. */
function compareDates(value: string, operator: Operator, bound: string): Verdict {
  const [start, end] = [firstSecond(value), lastSecond(value)].map(sortKey);
  const [from, to] = [firstSecond(bound), lastSecond(bound)].map(sortKey);
  if (operator === '=')
    return (start >= from && end <= to) || (start <= to && end >= from && 'vague');
  const limit = operator === '<=' || operator === '>' ? to : from;
  const passing = [start, end].filter((second) => inOrder(second, operator, limit)).length;
  return passing === 1 ? 'vague' : passing === 2;
}

function inOrder<T>(value: T, operator: Operator, bound: T): boolean {
  if (value === bound) return operator === '<=' || operator === '>=';
  return value < bound === operator.startsWith('<');
}

/** Piece by piece, since a regular expression with many stars can take for ever. */
function fitting(wanted: string): (value: string) => boolean {
  const fold = (text: string): string => text.normalize().toLowerCase();
  const [first, ...rest] = fold(wanted.includes('*') ? wanted : `*${wanted}*`).split('*');
  const last = rest.pop() ?? '';
  return (given) => {
    const value = fold(given);
    let at = first.length;
    for (const piece of rest) {
      const found = value.indexOf(piece, at);
      if (found < 0) return false;
      at = found + piece.length;
    }
    return value.startsWith(first) && value.endsWith(last) && at <= value.length - last.length;
  };
}
