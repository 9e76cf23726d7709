import { expect, test } from 'vitest';
import { percent, size } from '../../src-main/common/words.ts';

test('a share is never rounded to none or to all, and sizes are decimal', () => {
  expect([percent(1, 5000), percent(4999, 5000), percent(5, 5), percent(1, 3)]).toEqual([
    '<0.1%',
    '>99.9%',
    '100%',
    '33.3%',
  ]);
  expect([size(500), size(8_234_560)]).toEqual(['0.5 kB', '8.23 MB']);
});
