import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildGrammar } from '../../../../src-main/engine/kinds/grammar/buildGrammar.ts';
import { GrammarArray } from '../../../../src-main/engine/kinds/grammar/grammarArray.ts';
import { GrammarMinima } from '../../../../src-main/engine/kinds/grammar/grammarMinima.ts';
import { TEXT_KINDS } from '../../../../src-main/engine/kinds/textKinds.ts';
import { inMemory, type Parts } from '../../../../src-main/engine/section.ts';
import { forSomeRanges, terrain } from '../../succinct/simulatedArrays.ts';
import { buildParts, family } from '../textKindFixtures.ts';

const RUNS = {
  seed: 5,
  numRuns: 40,
  examples: [[Int32Array.of(7)]] as [Int32Array<ArrayBuffer>][],
};

test('a grammar gives back its array, and its height is logarithmic', () => {
  fc.assert(
    fc.property(terrain, (values) => {
      const parts = buildGrammar([values.subarray(0, 50), values.subarray(50)], false);
      expect(parts.numbers.height).toBeLessThanOrEqual(Math.log(values.length) / Math.log(1.5) + 1);
      const grammar = new GrammarArray(inMemory(parts));
      forSomeRanges(values.length, 10, (start, end) => {
        const read = new Int32Array(end - start);
        grammar.read(start, read);
        expect(read.join()).toBe(values.subarray(start, end).join());
        expect(grammar.get(end - 1)).toBe(values[end - 1]);
      });
    }),
    RUNS,
  );
});

test('RMQ, PSV and NSV on a grammar agree with a scan', () => {
  fc.assert(
    fc.property(terrain, (values) => {
      const grammar = new GrammarMinima(inMemory(buildGrammar([values], true)));
      forSomeRanges(values.length, 30, (start, end) => {
        const least = values.subarray(start, end).reduce((a, b) => Math.min(a, b));
        expect(grammar.argMin(start, end)).toBe(values.indexOf(least, start));
        expect(grammar.nextSmaller(start, least)).toBe(
          values.findIndex((value, i) => i >= start && value < least),
        );
        expect(grammar.previousSmaller(end - 1, least)).toBe(
          values.findLastIndex((value, i) => i < end && value < least),
        );
      });
    }),
    RUNS,
  );
});

test('on similar records the index is a tenth of plain, and four copies do not double it', () => {
  const size = ({ arrays }: Parts): number =>
    Object.values(arrays).reduce((sum, { length }) => sum + length, 0);
  const variants = family(5, 600);
  const records = Array.from({ length: 150 }, (_, i) => variants[((i * i) % 13) % 5]);
  const once = size(buildParts(TEXT_KINDS.grammar, records));
  expect(once).toBeLessThan(size(buildParts(TEXT_KINDS.plain, records)) / 10);
  expect(size(buildParts(TEXT_KINDS.grammar, Array(4).fill(records).flat()))).toBeLessThan(
    2 * once,
  );
});
