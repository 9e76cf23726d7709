import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inMemory } from '../../../src-main/engine/section.ts';
import { allocateBits, selectInWord, setBit } from '../../../src-main/engine/succinct/bits.ts';
import { CompressedBits, compressBits } from '../../../src-main/engine/succinct/compressedBits.ts';
import { buildEliasFano, EliasFano } from '../../../src-main/engine/succinct/eliasFano.ts';
import { packArray, PackedArray } from '../../../src-main/engine/succinct/packedArray.ts';
import { buildRangeMin, RangeMin } from '../../../src-main/engine/succinct/rangeMin.ts';
import { buildSortedSet, SortedSet } from '../../../src-main/engine/succinct/sortedSet.ts';
import {
  SuccinctRangeMin,
  SuccinctRangeMinBuilder,
} from '../../../src-main/engine/succinct/succinctRangeMin.ts';
import {
  buildWaveletTree,
  countSymbols,
  MAX_LANES,
  WaveletTree,
} from '../../../src-main/engine/succinct/waveletTree.ts';
import { forSomeRanges, indexesOf, seededRandom, terrain } from './simulatedArrays.ts';

const RUNS = { seed: 3, numRuns: 40 };

function compress(bits: number[]): ReturnType<typeof compressBits> {
  const words = allocateBits(bits.length);
  bits.forEach((bit, i) => bit && setBit(words, i));
  return compressBits(words);
}

test('select in a word finds each set bit', () => {
  fc.assert(
    fc.property(fc.integer(), (word) => {
      const places = [...Array(32).keys()].filter((place) => (word >>> place) & 1);
      expect(places.map((_, rank) => selectInWord(word, rank))).toEqual(places);
    }),
    { ...RUNS, numRuns: 300, examples: [[-1], [1 << 31]] },
  );
});

test('compressed bits rank and select across dense, sparse and uniform stretches', () => {
  const stretch = fc.record({
    length: fc.nat(5000),
    rise: fc.constantFrom(0, 0.02, 0.5, 1),
    fall: fc.constantFrom(0, 0.02, 0.5, 1),
  });
  fc.assert(
    fc.property(fc.array(stretch, { maxLength: 5 }), (stretches) => {
      const random = seededRandom(1);
      let bit = 0;
      const bits = stretches.flatMap(({ length, rise, fall }) =>
        Array.from({ length }, () => (bit ^= Number(random() < (bit ? fall : rise)))),
      );
      const vector = new CompressedBits(inMemory(compress(bits)));
      const seen = [0, 0];
      const ranks = bits.map((value) => (value ? seen[1]++ : ~seen[0]++));
      expect(bits.map((_, i) => vector.rankOfBit(i))).toEqual(ranks);
      expect(vector.rank(bits.length)).toBe(seen[1]);
      const ones = indexesOf(bits).filter((i) => bits[i]);
      expect(ones.map((_, rank) => vector.select(rank))).toEqual(ones);
    }),
    RUNS,
  );
});

test('long runs take under a quarter of their bits', () => {
  const { arrays } = compress(Array.from({ length: 100_000 }, (_, i) => (i % 3000 < 1400 ? 1 : 0)));
  expect(Object.values(arrays).reduce((sum, { length }) => sum + 32 * length, 0)).toBeLessThan(
    25e3,
  );
});

test('a wavelet tree gives the places of a stable sort, singly, together and by range', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 400 }), fc.nat(3000), (alphabetSize, length) => {
      const random = seededRandom(length + 1);
      const skewed = Array.from({ length }, () => Math.floor(random() ** 4 * alphabetSize));
      const symbols = Uint16Array.from([0, 1, ...skewed]);
      const tree = new WaveletTree(
        inMemory(buildWaveletTree(countSymbols(symbols, alphabetSize), symbols)),
      );
      const sorted: number[] = [];
      indexesOf(symbols)
        .sort((a, b) => symbols[a] - symbols[b])
        .forEach((index, place) => (sorted[index] = place));
      expect(indexesOf(symbols).map((i) => tree.sortedIndex(i))).toEqual(sorted);

      const lanes = Int32Array.from(indexesOf(symbols).slice(-MAX_LANES));
      const found = new Int32Array(lanes.length);
      tree.sortIndexes(lanes, found, lanes.length);
      expect([...lanes]).toEqual(sorted.slice(-MAX_LANES));
      expect([...found]).toEqual([...symbols.slice(-MAX_LANES)]);

      forSomeRanges(symbols.length, 5, (start, end) => {
        const expected = new Map<number, number[]>();
        for (let i = start; i < end; i++)
          expected.set(symbols[i], [expected.get(symbols[i])?.[0] ?? sorted[i], sorted[i] + 1]);
        const visited = new Map<number, number[]>();
        tree.visitSymbols(start, end, (symbol, ...range) => visited.set(symbol, range));
        expect(visited).toEqual(expected);
        const only: number[][] = [];
        tree.visitSymbols(start, end, (_, ...range) => only.push(range), symbols[start]);
        expect(only).toEqual([expected.get(symbols[start])]);
      });
    }),
    RUNS,
  );
});

test('range minima are the last with the values, and the first without them', () => {
  fc.assert(
    fc.property(terrain, (values) => {
      const plain = new RangeMin(inMemory(buildRangeMin(values)));
      const builder = new SuccinctRangeMinBuilder(values.length);
      builder.append(values.subarray(0, 77));
      builder.append(values.subarray(77));
      const succinct = new SuccinctRangeMin(inMemory(builder.finish()));
      forSomeRanges(values.length, 60, (start, end) => {
        const least = values.subarray(start, end).reduce((a, b) => Math.min(a, b));
        expect(plain.argMin(start, end)).toBe(values.lastIndexOf(least, end - 1));
        expect(succinct.argMin(start, end)).toBe(values.indexOf(least, start));
      });
    }),
    RUNS,
  );
});

test('packed arrays and Elias-Fano blocks give back numbers of every width', () => {
  const random = seededRandom(2);
  for (let bits = 1; bits <= 31; bits++) {
    const noise = Int32Array.from({ length: 200 + bits }, () => random() * 2 ** bits);
    for (const values of [noise, noise.toSorted(), noise.map(() => 2 ** bits - 1)]) {
      const packed = new PackedArray(inMemory(packArray(values, bits)));
      const blocks = new EliasFano(inMemory(buildEliasFano(values, bits)));
      expect(values.map((_, i) => packed.get(i))).toEqual(values);
      expect(values.map((_, i) => blocks.get(i))).toEqual(values);
    }
  }
});

test('a sorted set finds the predecessor of every value', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(1, 1, 2, 9, 300), { maxLength: 40 }), (gaps) => {
      let largest = 0;
      const members = Int32Array.from([0, ...gaps], (gap) => (largest += gap));
      const set = new SortedSet(inMemory(buildSortedSet(members)));
      const values = [...Array(largest + 1).keys()];
      expect(values.map((value) => set.predecessor(value))).toEqual(
        values.map((value) => members.findLastIndex((member) => member <= value)),
      );
    }),
    RUNS,
  );
});
