import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedPlaces, changeNames, countEdits } from '../../../src-main/common/changes.ts';
import { editsAt } from '../../../src-main/common/limits.ts';
import { changesBetween } from '../../../src-main/engine/alignment/changes.ts';
import * as oracle from '../../support/editOracle.ts';
import { genomes } from '../../support/files.ts';

const named = (one, other) => changeNames(changesBetween(one, other, 10_000));

test('changes have the fewest edits, then the fewest gaps, each as far left as it can be', () => {
  const pairs = fc.constantFrom('AC', 'ACGT', 'a😀é').chain((alphabet) => {
    const word = fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 16, size: 'max' });
    return fc.tuple(word, word);
  });
  fc.assert(
    fc.property(pairs, ([one, other]) => {
      const edits = oracle.distance(one, other);
      expect(changeNames(changesBetween(one, other, edits))).toBe(
        oracle.changes([...one], [...other]),
      );
      expect(changesBetween(one, other, edits - 1)).toBeUndefined();
    }),
    { seed: 3, numRuns: 1500 },
  );
});

test.each([
  ['GCAAAT', 'GCAAT', 'del3'],
  ['GCACACT', 'GCACACACT', 'ins1:CA'],
  ['ACGT', 'AGCT', 'C2G G3C'],
  // Six letters could also go in several gaps.
  ['GCTATACATGTCTCT', 'GCTATCTCT', 'del5-10'],
  ['ACGT', '', 'del1-4'],
])('%s becomes %s by %s', (one, other, names) => expect(named(one, other)).toBe(names));

test('more edits than there are kept wavefronts still give an alignment with the least', () => {
  const [{ text }] = genomes(1, 2600);
  const [one, other] = [text.slice(0, 1300), text.slice(1400)];
  const changes = changesBetween(one, other, 1300);
  expect(countEdits(changes)).toBe(oracle.distance(one, other));
  expect(countEdits(changes)).toBeGreaterThan(600);
});

test('changed places count in the match', () => {
  expect(changedPlaces(changesBetween('GGATCCTTAGCAGT', 'GGCCTTAGTTCACT', 9))).toEqual([8, 9, 12]);
});

test('a percentage of identity is not lost to binary fractions', () => {
  expect([editsAt(99.9, 1000), editsAt(95, 861), editsAt(80, 4), editsAt(100, 9)]).toEqual([
    1, 43, 0, 0,
  ]);
});
