import { expect, test } from 'vitest';
import { Viewport } from '../../src-renderer/map/viewport.ts';

const WHOLE = { from: -100_000, to: 100_860 };
const after = (span) => new Viewport(WHOLE, 500, span);

test('zooming keeps the letter under the pointer, down to letters and no further', () => {
  let view = after(undefined);
  const place = view.from + (300 - view.x(view.from)) / view.scale;
  for (let turn = 0; turn < 30; turn++) {
    view = after(view.zoomed(2, 300));
    expect(view.x(place)).toBeCloseTo(300, 0);
    const { from, bin, bins } = view.bins();
    expect([from <= view.from, from + bin * bins >= view.to, bins < 1000]).not.toContain(false);
  }
  expect([view.isClosest, view.showsLetters, view.bins().bin]).toEqual([true, true, 1]);
});

test('panning and zooming out stop at the ends of the ruler', () => {
  const view = after({ from: 0, to: 1000 });
  expect(after(view.panned(-1e7))).toMatchObject({ from: -100_000, to: -99_000 });
  expect(after(view.panned(1e7))).toMatchObject({ from: 99_860, to: 100_860 });
  expect(after(view.zoomed(1e-6))).toMatchObject({ ...WHOLE, isWhole: true });
});
