import { expect, test } from 'vitest';
import { describeNearness, nearnessOf, widerNearness } from '../../src-main/common/nearness.ts';
import { describeOptions } from '../../src-main/common/optionWords.ts';

test.each([
  [{}, 20, ['1 mismatch', '3 edits']],
  [{ mismatches: 3 }, 40, ['6 edits']],
  [{ edits: 3 }, 20, ['4 edits']],
  [{ edits: 4 }, 20, []],
  [{}, 4, ['1 mismatch']],
  [{ mismatches: 3 }, 861, ['95% identity']],
  [{ edits: 60 }, 861, ['90% identity']],
  [{ identity: 90 }, 861, ['80% identity']],
  [{ identity: 80 }, 861, []],
])('after %j, a pattern of %d letters is offered %j', (options, length, offers) => {
  expect(
    widerNearness(nearnessOf({ mismatches: 0, ...options }), length).map(describeNearness),
  ).toEqual(offers);
});

test("a query's description says how near a match must be", () => {
  const plain = { left: 5, right: 6, strand: 'both', mismatches: 0, where: [] };
  expect(
    [{}, { mismatches: 2 }, { edits: 1 }, { identity: 99.5 }].map((options) =>
      describeOptions({ ...plain, ...options }),
    ),
  ).toEqual(
    ['exact', '2 mismatches', '1 edit', '99.5% identity'].map(
      (words) => `Left 5 · right 6 · ${words}`,
    ),
  );
});
