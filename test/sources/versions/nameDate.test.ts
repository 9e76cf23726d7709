import { expect, test } from 'vitest';
import { dateInName } from '../../../src-main/sources/versions/nameDate.ts';

test.each([
  [
    '2019-03-01',
    'terms-2019-03-01.txt|20190301.txt|a_2019_03_01_v2|v2019.03.01|20190301120000.html',
  ],
  [
    '2019-03-01',
    '1 March 2019|March 1st, 2019|01.03.2019|01Mar2019|2019年3月1日|2018/2019-03-01T10.txt',
  ],
  ['2019-03-25', '25-03-2019.txt|03_25_2019.txt|2019/03/25/index.html'],
  [
    '2019-03',
    'terms_2019_03.txt|Terms March 2019.docx|2019-Mar|03-2019|v2 March 2019|version 2 mar_2019',
  ],
  ['2019', 'terms2019.txt|2019/terms.txt|v3 (2019).txt|grammar 2019|2019-v2'],
  [null, '01-03-2019.txt'],
  [
    undefined,
    'v2019.txt|v1.2.2019|2019.1.txt|rfc2026.txt|build 2019|v1.10.12|12345678|0001.txt|5.0.2019',
  ],
])('%s is the date of %s', (date, names) => {
  for (const name of names.split('|')) expect(dateInName(name), name).toBe(date);
});
