import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expandParse, reverseParse } from '../../../../src-main/engine/construction/parse.ts';
import { PrefixFreeParser } from '../../../../src-main/engine/construction/prefixFreeParser.ts';
import { suffixSort } from '../../../../src-main/engine/construction/suffixSort.ts';
import { buildSide, linkSides } from '../../../../src-main/engine/kinds/buildKind.ts';
import {
  joinSlices,
  packedSource,
  readSlices,
} from '../../../../src-main/engine/kinds/packed/buildPacked.ts';
import { Locator } from '../../../../src-main/engine/kinds/packed/locator.ts';
import { Split, PackedBwt } from '../../../../src-main/engine/kinds/packed/packedBwt.ts';
import { PackedIndex } from '../../../../src-main/engine/kinds/packed/packedIndex.ts';
import { RowSamples } from '../../../../src-main/engine/kinds/packed/rowSamples.ts';
import { inMemory, within } from '../../../../src-main/engine/section.ts';
import { Random } from '../../../../src-main/sources/simulated/random.ts';
import { family, randomLetters } from '../textKindFixtures.ts';

function parsed(records) {
  const parser = new PrefixFreeParser();
  for (const record of records) parser.add(Uint32Array.from(record));
  return parser.finish();
}

const sideOf = (parse, direction) =>
  buildSide({ kind: 'packed', direction, parse: structuredClone(parse) });
const partsOf = (parse) => linkSides('packed', sideOf(parse, 'forward'), sideOf(parse, 'reverse'));
const bytesOf = ({ arrays }) => Object.values(arrays).reduce((sum, a) => sum + a.byteLength, 0);
const repeated = (unit, length) => Array.from({ length }, (_, i) => unit[i % unit.length]);

/** Gaps and repeats on both sides of the length from which a phrase is sorted apart. */
function gapped(seed) {
  const random = new Random(seed);
  const [left, right] = [randomLetters(300, 4, seed), randomLetters(300, 4, seed + 1)];
  return Array.from({ length: 40 }, () => [
    ...left.slice(random.below(5)),
    ...repeated(
      random.pick([[9], [9], [2, 5], [3, 3, 4]]),
      random.pick([30, 600, 740, 2000]) + random.below(40),
    ),
    ...right.slice(random.below(3)),
  ]);
}

const SHAPES = {
  'one letter': [[2]],
  'empty records': [[], [2, 3], [], []],
  'varied bases': [randomLetters(30_000, 4, 1), randomLetters(5000, 4, 2)],
  'a large family': family(400, 300),
  'a small family': family(6, 9000),
  'gaps and short repeats': gapped(3),
  'one long run': [repeated([2], 40_000)],
  residues: [randomLetters(20_000, 20, 4), ...family(20, 500)],
  '300 letters': [0, 0, 1].map((seed) => randomLetters(15_000, 300, seed + 5)),
  '70,000 letters': [
    [...Array(70_000).keys()].map((i) => 2 + ((i * 7919) % 70_000)),
    ...family(30, 900),
  ],
};

describe.each(Object.entries(SHAPES))('of %s', (_name, records) => {
  const { parse, recordStarts } = parsed(records);
  const parts = partsOf(parse);
  const stored = inMemory(parts);
  const rows = parse.textLength;
  const ranges = fc
    .tuple(fc.nat(rows - 1), fc.constantFrom(1, 3, 70, 700, 5000, rows), fc.nat())
    .map(([first, most, size]) => [first, 1 + (size % Math.min(most, rows - first))]);
  const check = (holds) =>
    fc.assert(fc.property(ranges, holds), { seed: 1, numRuns: 60, examples: [[[0, rows]]] });

  test.each(['forward', 'reverse'])(
    'the %s BWT steps and splits as the suffix array does',
    (side) => {
      const turned = structuredClone(parse);
      if (side === 'reverse') reverseParse(turned);
      const text = expandParse(turned);
      const order = suffixSort(text, parse.alphabetSize);
      const rowOf = new Int32Array(rows);
      order.forEach((position, row) => (rowOf[position] = row));
      const targets = order.map((position) => rowOf.at(position - 1));
      const symbols = order.map((position) => text.at(position - 1));
      const bwt = new PackedBwt(within(stored, `${side}.bwt`));
      expect(targets.findIndex((target, row) => bwt.step(row, 1) !== target)).toBe(-1);
      expect(symbols.findIndex((symbol, row) => bwt.symbolOf(targets[row]) !== symbol)).toBe(-1);
      expect(parts.numbers[`${side}.runs`]).toBe(
        symbols.filter((symbol, row) => symbol !== symbols[row - 1]).length,
      );
      const branches = new Split(parse.alphabetSize);
      check(([first, count]) => {
        const expected = new Map();
        for (let row = first; row < first + count; row++) {
          if (!expected.has(symbols[row]))
            expected.set(symbols[row], [symbols[row], targets[row], 0]);
          expected.get(symbols[row])[2]++;
        }
        const found = Array.from({ length: bwt.split(first, count, branches) }, (_, i) => [
          branches.symbols[i],
          branches.firsts[i],
          branches.counts[i],
        ]);
        expect(found.join(' ')).toBe([...expected.values()].sort(([a], [b]) => a - b).join(' '));
        bwt.step(first, count);
        expect(new Set(symbols.subarray(first, first + bwt.reach)).size).toBe(1);
      });
    },
  );

  test('rows are located, alone and together, and any stretch is read back', () => {
    const text = expandParse(parse);
    const order = suffixSort(text, parse.alphabetSize);
    const locator = new Locator(
      new PackedBwt(within(stored, 'forward.bwt')),
      new RowSamples(within(stored, 'forward.samples')),
    );
    const index = new PackedIndex(stored);
    check(([first, count]) => {
      expect(locator.positionOf(first)).toBe(order[first]);
      // Row 0 is the terminator's, which no match has.
      const from = Math.max(1, first);
      const found = [...locator.positions(from, first + count - from, 0)].flatMap((batch) => [
        ...batch,
      ]);
      expect(Int32Array.from(found).sort().join()).toBe(
        order
          .slice(from, first + count)
          .sort()
          .join(),
      );
      const record = first % records.length;
      const end =
        recordStarts[record + 1] - 1 - (count % 2) * (count % (records[record].length + 1));
      const start = Math.max(recordStarts[record], end - count);
      expect(index.extract(start, end).join()).toBe(text.subarray(start, end).join());
    });
  });

  test('five threads would make the same bytes as one', () => {
    const source = packedSource(structuredClone(parse), 'forward');
    const slices = [0, 1, 2, 3, 4].flatMap((thread) => readSlices(source, thread, 5));
    const text = ({ arrays, numbers }) => [numbers, Object.values(arrays).join(' ')];
    expect(text(joinSlices(slices, 'forward', rows))).toEqual(text(sideOf(parse, 'forward').parts));
  });
});

test('five times the relatives take less than twice the room, and a run a few bytes', () => {
  const [few, many] = [8, 40].map((members) => {
    const strains = [1, 2, 3, 4].map((seed) => randomLetters(20_000, 4, seed));
    const records = Array.from({ length: members }, (_, i) => strains[i % 4].with(i * 401, 2));
    return partsOf(parsed(records).parse);
  });
  expect(bytesOf(many)).toBeLessThan(2 * bytesOf(few));
  expect(bytesOf(many) / many.numbers['forward.runs']).toBeLessThan(6);
});
