import { UsageError } from '../../common/errors.ts';
import { readOneDate } from '../../sources/tables/dates.ts';
import type { Column } from '../../storage/catalogue/schema.ts';

type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=';

const CONDITION = /^(.*?)(!=|<=|>=|==?|<|>)(.*)$/s;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const DATE = /^\d{4}(-\d\d(-\d\d(T[\d:]+Z)?)?)?$/;
const EARLIEST = '0000-01-01T00:00:00Z';
const LATEST = '9999-12-31T23:59:59Z';

/** All conditions must hold, except that several `=` on one field are alternatives. */
export function selectRecords(
  where: readonly string[],
  records: number,
  fields: readonly string[],
  columnOf: (field: string) => Column,
): Uint8Array {
  const byColumn = new Map<Column, [Operator, string][]>();
  for (const text of where) {
    const { field, operator, bound } = splitCondition(text, fields);
    const column = columnOf(field);
    const condition: [Operator, string] = [
      operator,
      holdsDates(column) ? dateIn(text, bound) : bound,
    ];
    byColumn.set(column, [...(byColumn.get(column) ?? []), condition]);
  }
  const selected = new Uint8Array(records).fill(1);
  for (const [{ values, codes }, conditions] of byColumn) {
    const alternatives = conditions.filter(([operator]) => operator === '=');
    const others = conditions.filter(([operator]) => operator !== '=');
    const passes = Uint8Array.from(values, (value) => {
      const holds = ([operator, bound]: [Operator, string]): boolean =>
        compare(value, operator, bound);
      return Number((alternatives.length === 0 || alternatives.some(holds)) && others.every(holds));
    });
    for (let record = 0; record < records; record++) selected[record] &= passes[codes[record]];
  }
  return selected;
}

/** A field's own name may hold an operator, as `cov>10x` does. */
function splitCondition(
  text: string,
  fields: readonly string[],
): { field: string; operator: Operator; bound: string } {
  const known = fields.filter(
    (name) => text.startsWith(name) && CONDITION.test(text.slice(name.length)),
  );
  const start = known.reduce((longest, name) => Math.max(longest, name.length), 0);
  const [, rest = '', operator, bound] = CONDITION.exec(text.slice(start)) ?? [];
  const field = (text.slice(0, start) + rest).trim();
  if (field === '')
    throw new UsageError(
      `"${text}" is not a condition. Write FIELD=VALUE, or use one of != < <= > >=.`,
    );
  return { field, operator: operator === '==' ? '=' : (operator as Operator), bound: bound.trim() };
}

function holdsDates({ values }: Column): boolean {
  return (
    values.every((value) => value === '' || DATE.test(value)) &&
    values.some((value) => value.includes('-'))
  );
}

function dateIn(condition: string, bound: string): string {
  const date =
    bound === '' || (DATE.test(bound) && bound.includes('T')) ? bound : readOneDate(bound);
  if (date === undefined)
    throw new UsageError(`In "${condition}", write the date as YYYY, YYYY-MM or YYYY-MM-DD.`);
  return date;
}

function compare(value: string, operator: Operator, bound: string): boolean {
  const dates = DATE.test(value) && DATE.test(bound);
  if (operator === '=' || operator === '!=')
    return (dates ? value.startsWith(bound) : value === bound) === (operator === '=');
  if (value === '') return false;
  if (dates) {
    // A partial date is a period, and passes only if all of it does.
    const late = operator === '<' || operator === '<=';
    const lateBound = operator === '<=' || operator === '>';
    return order(complete(value, late), operator, complete(bound, lateBound));
  }
  if (NUMBER.test(bound))
    return NUMBER.test(value) ? order(Number(value), operator, Number(bound)) : false;
  return order(value, operator, bound);
}

function order<T>(value: T, operator: Operator, bound: T): boolean {
  if (value === bound) return operator === '<=' || operator === '>=';
  return value < bound === operator.startsWith('<');
}

/** The first or the last second of a period. */
function complete(date: string, toEnd: boolean): string {
  const [year, month] = date.split('-').map(Number);
  const day =
    toEnd && date.length === 'YYYY-MM'.length
      ? `${date}-${new Date(Date.UTC(year, month, 0)).getUTCDate()}`
      : date;
  return day + (toEnd ? LATEST : EARLIEST).slice(day.length);
}
