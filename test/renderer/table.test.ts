import { expect, test } from 'vitest';
import { pieces, spansInView } from '../../src-renderer/table/pieces.ts';
import { scrolling, scrollToShow, visiblePlaces } from '../../src-renderer/table/scrolling.ts';

const context = (left, match = '', mismatchAt = []) => ({ left, match, right: '', mismatchAt });
const drawn = (...args) =>
  pieces(...args).map(({ text, look, mismatch }) => `${look}${mismatch ? '!' : ''} ${text}`);

const ROW_HEIGHT = 26;

test.each([3, 500, 2_000_000])('each of %d rows can be scrolled to', (rows) => {
  const viewport = 20.5 * ROW_HEIGHT;
  const most = Math.max(0, scrolling(rows, viewport, ROW_HEIGHT).height - viewport);
  for (const place of [0, 1, rows >> 1, rows - 1]) {
    for (const from of [0, most])
      expect(
        visiblePlaces(
          rows,
          viewport,
          ROW_HEIGHT,
          Math.min(most, scrollToShow(place, rows, viewport, ROW_HEIGHT, from)),
        ),
      ).toContain(place);
  }
});

test('a window on long flanks shows the same stretch of every part', () => {
  expect(spansInView({ left: 100, match: 5, right: 100 }, 90, 20)).toEqual({
    left: [0, 10],
    match: [0, 5],
    right: [0, 5],
  });
  expect(spansInView({ left: 100, match: 5, right: 100 }, 10, 20)).toEqual({
    left: [70, 90],
    match: [0, 0],
    right: [0, 0],
  });
});

test('letters are compared outward from the match, and an edge and a mismatch are marked', () => {
  expect(drawn(context('CAGT'), context('TTCCGT'), 'left', [0, 6], 'dna')).toEqual([
    'edge ',
    'same C',
    'differs A',
    'same GT',
  ]);
  expect(drawn(context('', 'ACG', [1]), context('', 'ACG'), 'match', [0, 3], 'dna')).toEqual([
    'same A',
    'same! C',
    'same G',
  ]);
  expect(drawn(context('a😀b c'), context('a😁b c'), 'left', [0, 5], 'text')).toEqual([
    'differs a😀',
    'same b c',
  ]);
});
