import { expect, test } from 'vitest';
import {
  enclosing,
  firstSecond,
  isPeriod,
  lastSecond,
  sortKey,
  timeOf,
} from '../../src-main/common/periods.ts';

const YEARS = [
  -200_000, -401, -400, -100, -4, -1, 0, 4, 99, 1900, 1949, 2020, 9999, 10_000, 52_671,
];

function moment(year: number, month: number, day: number, seconds = 0): string {
  const time = new Date(0).setUTCFullYear(year, month, day) + 1000 * seconds;
  return new Date(time).toISOString().replace('.000', '');
}

test.each(YEARS)('the periods of the year %i agree with Date', (year) => {
  const date = moment(year, 1, 14, 43_200);
  const [inYear, inMonth, inDay] = [4, 7, 10].map((letters) => enclosing(date, letters));
  expect(timeOf(date)).toBe(Date.parse(date));
  expect([inYear, inMonth, inDay].map(firstSecond)).toEqual([
    moment(year, 0, 1),
    moment(year, 1, 1),
    moment(year, 1, 14),
  ]);
  expect([inYear, inMonth, inDay].map(lastSecond)).toEqual([
    moment(year + 1, 0, 1, -1),
    moment(year, 2, 1, -1),
    moment(year, 1, 15, -1),
  ]);
  expect(enclosing(inMonth, 10)).toBe('');
  expect(enclosing(`${inMonth}/${moment(year, 5, 1)}`, 4)).toBe(inYear);
  expect(enclosing(`${inMonth}/${moment(year, 5, 1)}`, 7)).toBe('');
});

test('keys sort as their dates do', () => {
  const keys = YEARS.flatMap((year) => [moment(year, 0, 1), moment(year, 11, 31)].map(sortKey));
  expect(keys.toSorted()).toEqual(keys);
});

test('a signed number is no year', () => {
  expect(['+052671', '-123456', '52671-01'].filter(isPeriod)).toEqual([]);
});
