import { describe, expect, it } from 'vitest';
import { readDates } from '../../../src-main/sources/tables/dateColumn.ts';
import { provenOrder } from '../../../src-main/sources/tables/dates.ts';

function column(heading: string, values: string[]) {
  const notices = [];
  const orders = new Set(values.flatMap((value) => provenOrder(value) ?? []));
  const dates = readDates(heading, values, orders, (notice) => notices.push(notice));
  return { values: dates ?? values, isDate: dates !== undefined, notices };
}

describe('dates', () => {
  it.each([
    '2021/3/25',
    '2021-03-25T10:00:00Z',
    '25.03.2021',
    '25/03/21',
    '3/25/2021 9:05 AM',
    '25-Mar-2021',
    'Thursday, March 25, 2021',
    '20210325',
    '44280',
    '2021年3月25日',
  ])('may be written %s', (value) => {
    expect(column('collection_date', [value])).toMatchObject({
      values: ['2021-03-25'],
      isDate: true,
    });
  });

  it('may be partial or missing', () => {
    const { values, notices } = column('when', [
      '2021',
      '2021-03-XX',
      '2021-XX-XX',
      'Mar-2021',
      '?',
      'not collected',
    ]);
    expect({ values, notices }).toEqual({
      values: ['2021', '2021-03', '2021', '2021-03', '', ''],
      notices: [],
    });
  });

  it('take the order of day and month from any row', () => {
    expect(column('date', ['02/04/2021', '25/03/2021']).values[0]).toBe('2021-04-02');
  });

  it.each([[['02/04/2021']], [['25/03/2021', '03/25/2021']]])(
    'stay text where %j leaves the order open',
    (values) => {
      expect(column('date', values)).toMatchObject({
        values,
        isDate: false,
        notices: [expect.stringContaining('Day and month are ambiguous')],
      });
    },
  );

  it.each([
    ['2014/2019', '2014/2019'],
    ['2014-2019', '2014/2019'],
    ['[2020 TO 2022]', '2020/2022'],
    ['2021-01 – 2021-03', '2021-01/2021-03'],
    ['2021-01-01/2021-01-07', '2021-01-01/2021-01-07'],
    ['21-Oct-1952/15-Feb-1953', '1952-10-21/1953-02-15'],
    ['01/03/2021 - 25/03/2021', '2021-03-01/2021-03-25'],
    ['2021/2021', '2021'],
  ])('may be the range %s', (value, period) => {
    expect(column('date', [value])).toEqual({ values: [period], isDate: true, notices: [] });
  });

  it('are decimal years unless every fraction could be a month, and say which', () => {
    expect(column('date', ['2020.10', '2020.5', '2021,999', '2021'])).toMatchObject({
      values: ['2020-02-06', '2020-07-02', '2021-12-31', '2021'],
      notices: [expect.stringContaining('as decimal years: "2020.10" is 2020-02-06')],
    });
    expect(column('date', ['2020.10', '2021.03'])).toMatchObject({
      values: ['2020-10', '2021-03'],
      notices: [expect.stringContaining('as years and months')],
    });
  });

  it.each([
    ['year', ['2019.0', '2020.0'], ['2019', '2020'], /^$/],
    ['season', ['2009/10', '2019/20'], ['2009/2010', '2019/2020'], /spans of two years/],
    ['date', ['17-Jul-68', '17-Jul-21'], ['1968-07-17', '2021-07-17'], /"17-Jul-68" is 1968-07-17/],
    ['date', ['1616630400000'], ['2021-03-25'], /is 2021-03-25/],
    ['date', ['1905-07-12'], ['1905-07-12'], /bare year/],
    ['Run time (s)', ['35000'], ['35000'], /^$/],
    ['reads collected', ['25000'], ['25000'], /^$/],
  ])('under %s, %j are %j', (heading, written, read, notice) => {
    const { values, notices } = column(heading, written);
    expect([values, notices.join()]).toEqual([read, expect.stringMatching(notice)]);
  });

  it('are left out with a notice where impossible', () => {
    expect(column('date', ['2021-02-30', '2021-02-28'])).toMatchObject({
      values: ['', '2021-02-28'],
      notices: [expect.stringContaining('"2021-02-30"')],
    });
  });

  it.each([
    '2021',
    '29903',
    '1.2.21',
    '1234.5',
    '2020.5',
    '1200-1500',
    '2021-1',
    '1/1280',
    'Marburg 12',
  ])('do not include %s under another heading', (value) => {
    expect(column('length', [value])).toMatchObject({ values: [value], isDate: false });
  });
});
