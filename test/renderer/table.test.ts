import { expect, test } from 'vitest';
import { columnsThatFit } from '../../src-renderer/table/columns.ts';
import { placeName, spansInView } from '../../src-renderer/table/pieces.ts';
import { scrolling, scrollToShow, visiblePlaces } from '../../src-renderer/table/scrolling.ts';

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

test('the ends of the window are named from the match, folded or not', () => {
  const lengths = { left: 2000, match: 30, right: 100 };
  expect([0, 1999, 2000, 2029, 2030].map((offset) => placeName(offset, lengths, 30))).toEqual([
    '−2,000',
    '−1',
    'letter 1',
    'letter 30',
    '+1',
  ]);
  expect(placeName(2010, lengths, 861)).toBe('the match');
});

test('the share gives way to the letters first, and the dates last', () => {
  expect(
    [400, 300, 200, -50].map((room) => columnsThatFit(['share', 'strands', 'dates'], room)),
  ).toEqual([['share', 'strands', 'dates'], ['strands', 'dates'], ['dates'], []]);
});
