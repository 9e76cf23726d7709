import { expect, test } from 'vitest';
import {
  flankSummary,
  flankWords,
  matchName,
  matchNameWithin,
} from '../../src-main/common/changeWords.ts';
import { flankChanges } from '../../src-main/common/flankChanges.ts';
import { Random } from '../../src-main/sources/simulated/random.ts';

const substitution = (from, place, to) => ({ kind: 'substitution', from, place, to });
const insertion = (place, letters) => ({ kind: 'insertion', place, letters });
const backwards = (text) => [...text].reverse().join('');
const random = new Random(5);
const bases = (length) => Buffer.from(random.bases(length)).toString();

const START = 'ACGGTCATTGCAAGTCCTAGGATCGTACCA';
const LONG = START + bases(370);
const wordsOf = (own, reference = LONG, side = 'right', asked = 300) => {
  const context = (flank) => ({
    left: '',
    right: '',
    [side]: side === 'left' ? backwards(flank.slice(0, asked)) : flank.slice(0, asked),
  });
  return flankWords(context(reference), context(own), 'dna', { left: 0, right: 0, [side]: asked });
};
const named = (...args) => wordsOf(...args).map(({ word }) => word);
const spliced = (at, length, letters = '', flank = LONG) =>
  flank.slice(0, at) + letters + flank.slice(at + length);

test('a match is exact, or has its changes, with a run of N as one', () => {
  const changes = [
    substitution('T', 2, 'N'),
    ...[5, 6, 7].map((place) => substitution('A', place, 'N')),
    insertion(9, 'ACGTACGTAC'),
  ];
  expect(matchName([], 'dna')).toBe('exact');
  expect(matchName(changes, 'dna')).toBe('T2N unsequenced 5-7 ins9:(10)');
  expect(matchName(changes.slice(1, 3), 'protein')).toBe('A5N A6N');
  expect(matchNameWithin(changes, 'dna', 12)).toBe('T2N +2 more');
});

test('in text, digits and white space are quoted', () => {
  expect(
    matchName(
      [
        substitution('e', 3, 'é'),
        substitution('1', 11, '2'),
        substitution(' ', 12, '\n'),
        insertion(14, ' a'),
      ],
      'text',
    ),
  ).toBe('e3é 11:“1”→“2” 12:“␣”→“↵” ins14:“␣a”');
});

test.each([
  ['a substitution', spliced(5, 1, 'G'), ['+6 C→G']],
  ['a deletion', spliced(5, 6), ['+6…+11 del']],
  ['an insertion', spliced(5, 0, 'GGGA'), ['+6 ins GGGA']],
  [
    'a substitution just before a deletion',
    spliced(1, 1, 'T', spliced(5, 6)),
    ['+2 C→T', '+6…+11 del'],
  ],
  ['a run of N', spliced(10, 120, 'N'.repeat(120)), ['+11…+130 unsequenced']],
  ["a record's edge", LONG.slice(0, 25), ['edge at +26']],
  ['other surroundings', `${START.slice(0, 20)}C${bases(300)}`, ['parts at +21']],
])('%s in a flank is named once', (_, own, words) => {
  expect(named(own)).toEqual(words);
});

test('a left flank counts away from the match, and an insertion reads as it is written', () => {
  expect(named(spliced(5, 0, 'GGGA', spliced(20, 1, 'C')), LONG, 'left')).toEqual([
    '−6 ins AGGG',
    '−21 G→C',
  ]);
});

test('a deletion is found in a flank of 20, and what the reference lacks is no change', () => {
  expect(named(spliced(5, 6), LONG, 'right', 20)).toEqual(['+6…+11 del']);
  expect(named(LONG, spliced(3, 4, 'NNNN').slice(0, 28))).toEqual([
    '+4…+7 sequenced',
    'goes on at +29',
  ]);
});

test('a summary puts a parting before the small changes', () => {
  const own = `${spliced(5, 1, 'G', spliced(9, 1, 'A')).slice(0, 29)}C${bases(300)}`;
  expect(flankSummary(wordsOf(own))).toBe('parts at +30, 2 changes');
});

test.each([
  [60, 60],
  [40, 90],
  [120, 50],
])('a patch of %i letters that gave way to %i others is no parting', (lost, gained) => {
  const own = spliced(40, lost, bases(gained));
  const changes = flankChanges(LONG.slice(0, 300), own.slice(0, 300), {
    side: 'right',
    type: 'dna',
    asked: 300,
  });
  const shift = ({ kind, length }) => ({ insertion: length, deletion: -length })[kind] ?? 0;
  expect(changes.map(({ kind }) => kind)).not.toContain('parting');
  expect(changes.reduce((sum, change) => sum + shift(change), 0)).toBe(gained - lost);
});

test('scattered changes to a long flank are each found, and never taken for a parting', () => {
  for (let trial = 0; trial < 100; trial++) {
    const reference = bases(2500);
    let own = reference;
    const made = [];
    for (let at = 1800; at > 0; at -= 120 + random.below(100)) {
      const kind = ['substitution', 'deletion', 'insertion'][random.below(3)];
      const length = kind === 'substitution' ? 1 : 1 + random.below(40);
      const letters = {
        substitution: own[at] === 'A' ? 'C' : 'A',
        deletion: '',
        insertion: bases(length),
      };
      own = spliced(at, kind === 'insertion' ? 0 : length, letters[kind], own);
      made.unshift([kind, length]);
    }
    const found = flankChanges(reference.slice(0, 2200), own.slice(0, 2200), {
      side: 'right',
      type: 'dna',
      asked: 2200,
    });
    expect(found.map(({ kind, length }) => [kind, length])).toEqual(made);
  }
});
