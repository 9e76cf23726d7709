import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Cancelled } from '../../../src-main/common/errors.ts';
import { DoesNotFit } from '../../../src-main/engine/doesNotFit.ts';
import type { SegmentIndex, SymbolSearch } from '../../../src-main/engine/kinds/segmentIndex.ts';
import { TEXT_KINDS } from '../../../src-main/engine/kinds/textKinds.ts';
import {
  BLOCK_BYTES,
  BLOCK_OVERLAP,
  inMemory,
  Section,
  type Parts,
  type StoredParts,
} from '../../../src-main/engine/section.ts';
import { buildParts, exactSearch, family, randomLetters } from './textKindFixtures.ts';

const describeContext = (flanks: ArrayLike<number>[], positions: number[]): string =>
  `${flanks.map((part) => Array.from(part).join()).join('|')} at ${positions.sort((a, b) => a - b)}`;

function bruteForce(records: number[][], search: SymbolSearch): string[] {
  const { letterSets, mismatches, left, right } = search;
  const contexts = new Map<string, { flanks: number[][]; positions: number[] }>();
  let recordStart = 1;
  for (const record of records) {
    for (let start = 0, end = letterSets.length; end <= record.length; start++, end++) {
      if (letterSets.filter((set, i) => !set.includes(record[start + i])).length > mismatches)
        continue;
      const flanks = [
        record.slice(Math.max(0, start - left), start),
        record.slice(start, end),
        record.slice(end, end + right),
      ];
      const key = flanks.join('|');
      if (!contexts.has(key)) contexts.set(key, { flanks, positions: [] });
      contexts.get(key)!.positions.push(recordStart + start);
    }
    recordStart += record.length + 1;
  }
  return [...contexts.values()].map((it) => describeContext(it.flanks, it.positions)).sort();
}

function answer(index: SegmentIndex, search: SymbolSearch): string[] {
  return Array.from(index.contexts(search), (range) => {
    const { position, leftLength, rightLength } = range;
    const end = position + search.letterSets.length;
    const positions = Array.from(index.positions(range), (batch) => [...batch]).flat();
    if (positions.length !== range.count || !positions.includes(position))
      throw new Error(`${JSON.stringify(range)} does not fit ${positions}`);
    const flanks = [
      index.extract(position - leftLength, position),
      index.extract(position, end),
      index.extract(end, end + rightLength),
    ];
    return describeContext(flanks, positions);
  }).sort();
}

/** Holds nonsense in every block until the block is checked, so that an unchecked read shows. */
function revealedOnCheck({ arrays, numbers }: Parts, onCheck = (): void => {}): StoredParts {
  return {
    number: (name) => numbers[name],
    section(name) {
      const words = new Int32Array(arrays[name].length).fill(0x5a5a5a5a);
      return new Section(words, (block) => {
        onCheck();
        const start = (block * BLOCK_BYTES) / 4;
        words.set(arrays[name].subarray(start, start + (BLOCK_BYTES + BLOCK_OVERLAP) / 4), start);
      });
    },
  };
}

const cases = fc.integer({ min: 1, max: 4 }).chain((letters) => {
  const letter = fc.integer({ min: 2, max: 1 + letters });
  const pieces = fc.array(fc.array(letter, { maxLength: 9 }), { minLength: 4, maxLength: 4 });
  const recipes = fc.array(fc.array(fc.nat(3), { maxLength: 8 }), { maxLength: 10 });
  const letterSet = fc.oneof(
    { arbitrary: fc.tuple(letter), weight: 4 },
    { arbitrary: fc.subarray([2, 3, 4, 5, 6]), weight: 1 },
  );
  const flank = fc.oneof(fc.nat(4), fc.nat(40));
  const search = fc.record({
    letterSets: fc.array(letterSet, { minLength: 1, maxLength: 5 }),
    mismatches: fc.constantFrom(0, 0, 1, 2, 3),
    left: flank,
    right: flank,
    checkpoint: fc.constant(() => {}),
  });
  return fc.record({
    records: fc
      .tuple(pieces, recipes)
      .map(([from, all]) => all.map((recipe) => recipe.flatMap((i) => from[i]))),
    searches: fc.array(search, { minLength: 3, maxLength: 3 }),
  });
});

describe.each(Object.entries(TEXT_KINDS))('%s', (_name, kind) => {
  function expectBruteForce(records: number[][], searches: SymbolSearch[]): number {
    const index = kind.open(revealedOnCheck(buildParts(kind, records)));
    let contexts = 0;
    for (const search of searches) {
      const expected = bruteForce(records, search);
      expect(answer(index, search)).toEqual(expected);
      contexts += expected.length;
    }
    return contexts;
  }

  test('contexts, positions and letters are those of a brute-force search', () => {
    let contexts = 0;
    fc.assert(
      fc.property(cases, ({ records, searches }) => {
        contexts += expectBruteForce(records, searches);
      }),
      { seed: 6, numRuns: 200 },
    );
    expect(contexts).toBeGreaterThan(2000);
  });

  test('a collection that spans many blocks and batches is answered from checked blocks alone', () => {
    const records = family(60, 1200);
    const searches = [
      exactSearch([2], 0),
      exactSearch([3, 4, 2], 7, 30),
      exactSearch(records[0].slice(600, 607), 2000),
      { ...exactSearch(records[0].slice(0, 9), 5), mismatches: 3 },
    ];
    expect(expectBruteForce(records, searches)).toBeGreaterThan(100);
  });

  test('empty and identical records share their contexts, whatever their neighbours', () => {
    const records = [[], [2, 3], [4], [2, 3], [], [], [2, 3], [5, 2, 3], []];
    expect(expectBruteForce(records, [exactSearch([2], 9), exactSearch([3], 1)])).toBe(3);
  });

  test('an alphabet may pass 16 bits', () => {
    const record = randomLetters(12_000, 70_000, 2);
    const searches = [{ ...exactSearch(record.slice(40, 43), 4), mismatches: 1 }];
    expect(expectBruteForce([record, record.slice(38, 90)], searches)).toBe(2);
  });

  test('a pattern and its flanks may have 100,000 letters', () => {
    const index = kind.open(inMemory(buildParts(kind, [Array(200_001).fill(2)])));
    const search = { ...exactSearch(Array(100_000).fill(2), 0, 1), mismatches: 1 };
    const counts = Array.from(index.contexts(search), ({ count }) => count);
    expect(counts.sort()).toEqual([1, 100_001]);
    const [{ position, leftLength, rightLength }] = index.contexts(exactSearch([2], 100_000));
    expect(leftLength).toBe(Math.min(100_000, position - 1));
    expect(rightLength).toBe(Math.min(100_000, 200_001 - position));
  });

  test('a checkpoint that throws ends the search part of the way through', () => {
    const index = kind.open(inMemory(buildParts(kind, [randomLetters(8000, 4, 3)])));
    let contexts = 0;
    const checkpoint = (): void => {
      if (contexts > 0) throw new Cancelled();
    };
    expect(() => {
      for (const { count } of index.contexts({ ...exactSearch([2], 12), checkpoint }))
        contexts += count;
    }).toThrow(Cancelled);
    expect(contexts).toBeLessThan(500);
  });

  test('opening reads nothing, and every array owns its buffer', () => {
    const parts = buildParts(kind, family(3, 100));
    let checks = 0;
    kind.open(revealedOnCheck(parts, () => checks++));
    expect(checks).toBe(0);
    const arrays = Object.values(parts.arrays);
    expect(new Set(arrays.map(({ buffer }) => buffer)).size).toBe(arrays.length);
    expect(arrays.filter((array) => array.byteLength !== array.buffer.byteLength)).toEqual([]);
  });

  test('a text that cannot fit in a segment is refused before it is read', () => {
    const huge = { length: 2 ** 31 - 1 } as Uint8Array;
    expect(() => kind.builder.buildSide(huge, 6, 'forward')).toThrow(DoesNotFit);
  });
});
