import { expect, test } from 'vitest';
import { compareNaturally } from '../../src-main/common/naturalOrder.ts';

test.each([
  'v1.txt|v1.1.txt|v1.2.md|v1.10.txt|V2.txt|v10.txt',
  'terms.v2.txt|terms.v10.txt',
  'terms.txt|terms (1).txt|terms (2).txt|terms (10).txt',
  'terms_v1.docx|Terms v2.docx|terms-3.docx|terms version 4.docx|terms final.docx',
  '1.0-alpha|1.0-beta.2|1.0-rc1|1.0|1.0a|1.0 final|1.0.1',
  'a.draft.txt|a.txt|a.final.txt',
  'March 2019|2 April 2019|Apr 10, 2019|2019-05-01|20190601|01.07.2019|2019 Dec|January 2020',
  'v9 March 2020|v10 January 2020',
  '2019/b.txt|2020/a.txt',
  '第２版|第１０版',
  '9|10|99999999999999999998|99999999999999999999',
])('%s are in order', (list) => {
  const names = list.split('|');
  names.forEach((name, i) => {
    for (const later of names.slice(i + 1)) {
      expect(compareNaturally(name, later), `${name} < ${later}`).toBeLessThan(0);
      expect(compareNaturally(later, name)).toBeGreaterThan(0);
    }
  });
});
