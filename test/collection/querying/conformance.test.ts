import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KINDS } from '../../../src-main/engine/kinds/segmentIndex.ts';
import { genomes } from '../../support/files.ts';
import { collectionOf, using } from '../../support/scratch.ts';
import { buildCase, byBruteForce, expectAgreement, SCALE } from './agreement.ts';

const ALPHABETS = {
  dna: ['A', 'AT', 'ACGT', 'ACGTNRY'],
  protein: ['MK', 'MKXLB*'],
  text: [
    'a$',
    'aAb \n',
    'éÉ\u{1f600}\ufb01\u0001\t中',
    'a_ \n\u00a0',
    "eé\u0301 '’",
    'eệẹê\u0323\u0302',
  ],
};

function cases(type) {
  return fc.constantFrom(...ALPHABETS[type]).chain((alphabet) => {
    const word = (minLength, maxLength) =>
      fc.string({ unit: fc.constantFrom(...alphabet), minLength, maxLength, size: 'max' });
    const query = fc.record({
      pattern: word(1, 5),
      left: fc.constantFrom(0, 1, 2, 5, 200),
      right: fc.constantFrom(0, 1, 3, 200),
      strand: fc.constantFrom('both', 'plus', ...(type === 'dna' ? ['minus'] : [])),
      mismatches: fc.constantFrom(0, 0, 1, 2, 3),
      literal: fc.boolean(),
      ignoreCase: fc.boolean(),
      ...(type === 'text' && {
        line: fc.boolean(),
        word: fc.constantFrom(false, false, true),
        loose: fc.boolean(),
      }),
      noAmbiguous: fc.constantFrom(false, false, true),
      minCount: fc.constantFrom(1, 1, 2),
      filtered: fc.boolean(),
      groupBy: fc.constantFrom(undefined, 'site'),
    });
    return fc.array(word(0, 30), { minLength: 1, maxLength: 3 }).chain((pieces) =>
      fc.record({
        // Records made of a few pieces repeat each other, and some are empty or identical.
        texts: fc.array(
          fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((parts) => parts.join('')),
          { maxLength: 7 },
        ),
        first: word(1, 12),
        circularFrom: fc.constantFrom(0, 2, 99, 99),
        segmentSize: fc.constantFrom(1, 40, undefined),
        queries: fc.array(query, { minLength: 6, maxLength: 6 }),
      }),
    );
  });
}

const long = genomes(52, 4000);
long[3].text = 'N'.repeat(900) + long[3].text + 'AC'.repeat(300);
const longAnswers = [
  { pattern: long[0].text.slice(100, 112), left: 300, right: 40, mismatches: 2 },
  { pattern: long[1].text.slice(-9), left: 5000, right: 9, strand: 'plus' },
  { pattern: 'NNNNNN', literal: true, left: 3, right: 3, strand: 'minus' },
].map((query) => byBruteForce(long, 'dna', query));

describe.each(KINDS)('the %s index agrees with brute force', (kind) => {
  test.each(['dna', 'protein', 'text'])(
    'on %s, under every combination of options',
    async (type) => {
      let compared = 0;
      await fc.assert(
        fc.asyncProperty(cases(type), async (example) => {
          const { records, output } = await buildCase(type, kind, example);
          await using(output, (collection) => {
            for (const query of example.queries)
              compared += expectAgreement(collection, byBruteForce(records, type, query));
          });
        }),
        {
          seed: 7 + KINDS.indexOf(kind),
          numRuns: SCALE * (type === 'protein' ? 12 : 30),
          endOnFailure: true,
        },
      );
      expect(compared).toBeGreaterThan(100);
    },
  );

  test('on genomes long enough for many phrases and for worker threads', async () => {
    await using(await collectionOf(long, { kind }), (collection) => {
      expect(collection.info).toMatchObject({ kind, segments: 1 });
      for (const answer of longAnswers)
        expect(expectAgreement(collection, answer)).toBeGreaterThan(0);
    });
  });

  test('on a long phrase that each version wraps, accents and quotes in its own way', async () => {
    const words = Array.from({ length: 60 }, (_, i) => ['한글', "l'été", `w${i}`][i % 3]);
    const wrapped = (every, gap) => words.map((word, i) => word + (i % every ? ' ' : gap)).join('');
    const { records, output } = await buildCase('text', kind, {
      first: wrapped(7, '\n  '),
      texts: [
        wrapped(5, '\n').normalize('NFD'),
        wrapped(9, '\u00a0').replaceAll("'", '’'),
        wrapped(50, ' '.repeat(200)),
        wrapped(50, ' '.repeat(201)),
      ],
    });
    const query = { pattern: words.join(' '), loose: true, left: 2, right: 2 };
    await using(output, (collection) =>
      expect(expectAgreement(collection, byBruteForce(records, 'text', query))).toBe(4),
    );
  });

  test('on a text of thousands of distinct characters', async () => {
    const letters = Array.from({ length: 3000 }, (_, i) =>
      String.fromCodePoint(0x4e00 + ((i * 7919) % 3000), 0x61 + (i % 3)),
    ).join('');
    const { records, output } = await buildCase('text', kind, {
      first: letters,
      texts: [letters.slice(500), letters],
    });
    await using(output, (collection) => {
      expect(
        expectAgreement(
          collection,
          byBruteForce(records, 'text', { pattern: letters.slice(700, 702), left: 4, right: 4 }),
        ),
      ).toBe(3);
    });
  });
});
