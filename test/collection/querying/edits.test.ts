import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KINDS } from '../../../src-main/engine/kinds/segmentIndex.ts';
import { withCollection } from '../../../src-main/collection/querying/collection.ts';
import { resolveOptions } from '../../../src-main/collection/querying/options.ts';
import { search } from '../../../src-main/collection/querying/search.ts';
import { genomes } from '../../support/files.ts';
import { reverseComplement } from '../../support/oracle.ts';
import { collectionOf, using } from '../../support/scratch.ts';
import { buildCase, byBruteForce, expectAgreement, SCALE } from './agreement.ts';

const ALPHABETS = {
  dna: ['AT', 'AAAAC', 'ACGT', 'ACGTACGTACGTNRY'],
  protein: ['MK', 'MKXLB*'],
  text: ['aAb \n', 'éÉ\u{1f600}\t中', 'ab1 '],
};

/** Records of changed copies of a pattern, which may itself be a tandem repeat, and of its parts. */
function cases(type) {
  return fc.constantFrom(...ALPHABETS[type]).chain((alphabet) => {
    const word = (minLength, maxLength) =>
      fc.array(fc.constantFrom(...alphabet), { minLength, maxLength, size: 'max' });
    const repeat = fc
      .tuple(word(1, 7), fc.integer({ min: 5, max: 30 }))
      .map(([unit, length]) => Array.from({ length }, (_, i) => unit[i % unit.length]));
    return fc.oneof(word(5, 14), word(15, 45), repeat).chain((pattern) => {
      const place = fc.nat(pattern.length);
      const most = Math.floor(pattern.length / 5);
      const changed = fc
        .array(fc.tuple(place, fc.nat(2), word(0, 2)), { maxLength: most })
        .map((steps) =>
          steps.reduce((text, [at, cut, added]) => text.toSpliced(at, cut, ...added), pattern),
        );
      const part = fc.oneof(
        { arbitrary: changed, weight: 4 },
        fc.tuple(changed, place).map(([text, at]) => text.slice(at)),
        fc.tuple(changed, place).map(([text, at]) => text.slice(0, at)),
        changed.map((text) => (type === 'dna' ? [...reverseComplement(text.join(''))] : text)),
        word(0, 6),
      );
      // Turned about, so that a circle has a copy over its origin.
      const text = fc
        .tuple(fc.array(part, { minLength: 1, maxLength: 3 }), fc.oneof(fc.constant(0), place))
        .map(([parts, at]) => [...parts.flat().slice(at), ...parts.flat().slice(0, at)].join(''));
      const query = fc.record({
        pattern: changed
          .filter((letters) => letters.length >= pattern.length)
          .map((letters) => letters.join('')),
        edits: fc.oneof(fc.constant(most), fc.integer({ min: 1, max: most })),
        left: fc.constantFrom(0, 1, 5, 200),
        right: fc.constantFrom(0, 3, 200),
        strand: fc.constantFrom('both', ...(type === 'dna' ? ['plus', 'minus'] : [])),
        literal: fc.boolean(),
        ignoreCase: fc.boolean(),
        ...(type === 'text' && { line: fc.boolean(), word: fc.constantFrom(false, false, true) }),
        noAmbiguous: fc.constantFrom(false, false, false, true),
        minCount: fc.constantFrom(1, 1, 1, 2),
        filtered: fc.boolean(),
        groupBy: fc.constantFrom(undefined, 'site'),
      });
      return fc.record({
        first: text.filter(Boolean),
        texts: fc.array(text, { maxLength: 4 }).map((texts) => [...texts, ...texts.slice(0, 1)]),
        circularFrom: fc.constantFrom(0, 2, 99),
        segmentSize: fc.constantFrom(1, 90, undefined),
        queries: fc.array(query, { minLength: 4, maxLength: 4 }),
      });
    });
  });
}

describe.each(KINDS)('with edits, the %s index agrees with brute force', (kind) => {
  test.each([
    ['dna', 16],
    ['protein', 4],
    ['text', 8],
  ])('on %s', async (type, runs) => {
    let gapped = 0;
    await fc.assert(
      fc.asyncProperty(cases(type), async (example) => {
        const { records, output } = await buildCase(type, kind, example);
        await using(output, (collection) => {
          for (const query of example.queries) {
            const answer = byBruteForce(records, type, query);
            expectAgreement(collection, answer);
            gapped += answer.all.filter(({ changes }) => /del|ins/.test(changes)).length;
          }
        });
      }),
      { seed: 31 + KINDS.indexOf(kind), numRuns: SCALE * runs, endOnFailure: true },
    );
    expect(gapped).toBeGreaterThan(0);
  });
});

describe('a search with edits', () => {
  const [{ text: genome }] = genomes(1, 900);
  const primer = 'GATTCCAGGTACGTCAAGCTTGACC';
  const found = async (records, pattern, options, building = {}) =>
    using(await collectionOf(records, building), (collection) =>
      [...collection.locate(pattern, { left: 0, right: 0, ...options })].map(
        ({ record, start, end, strand, changes }) =>
          [record, `${start}-${end}`, strand, changes].join(' ').trim(),
      ),
    );

  test('finds a site once, and names its changes against the pattern on either strand', async () => {
    const deleted = primer.replace('GTAC', 'G');
    const records = [
      { name: 'exact', text: `TT${primer}TT` },
      { name: 'deleted', text: reverseComplement(`CC${deleted}CCCC`) },
      { name: 'inserted', text: primer.replace('AAG', 'AAAG') },
      { name: 'last', text: `${primer.slice(0, -1)}AC` },
      { name: 'cut', text: primer.slice(2) },
    ];
    expect(await found(records, primer, { edits: 3 })).toEqual([
      'exact 3-27 plus',
      'deleted 5-26 minus del10-12',
      'inserted 1-26 plus ins15:A',
      'last 1-25 plus C25A',
      'cut 1-23 plus del1-2',
    ]);
  });

  test('takes a gene by its identity, over the origin of a circle too', async () => {
    const gene = genome.slice(100, 600);
    const changed = `${gene.slice(0, 200)}${gene.slice(220, 400)}NNNNN${gene.slice(405)}`;
    const records = [
      { name: 'p', text: changed.slice(300) + genome.slice(700) + changed.slice(0, 300) },
    ];
    const circle = { circular: true };
    expect(await found(records, gene, { identity: 95 }, circle)).toEqual([
      expect.stringMatching(/^p 381-860 plus del\d+-\d+( [ACGT]40[1-5]N){5}$/),
    ]);
    expect(await found(records, gene, { identity: 95.1 }, circle)).toEqual([]);
  });

  test('tells the copies of a long tandem repeat apart as brute force does', async () => {
    const unit = genome.slice(0, 23);
    const records = [
      { name: 'a', text: unit.repeat(4) + unit.slice(1) + unit.repeat(3) + 'T' + unit.repeat(4) },
      { name: 'b', text: `${unit.repeat(3)}G${unit.slice(1)}${unit.repeat(4)}` },
    ];
    const query = { pattern: unit.repeat(5), edits: 4, left: 0, right: 9 };
    const answer = byBruteForce(records, 'dna', query);
    const compared = await using(await collectionOf(records), (collection) => {
      const rows = [...collection.locate(query.pattern, query)];
      expect(rows).toMatchObject(
        answer.all.map(({ start, end, changes }) => ({ start, end, changes })),
      );
      return rows.length;
    });
    expect(compared).toBeGreaterThan(1);
  });

  test('that nearly everything matches can be cancelled, and stops at its memory', async () => {
    const path = await collectionOf(genomes(1, 20_000));
    const options = resolveOptions({ edits: 4 }, 'dna');
    const pattern = 'ANNNNCNNNNGNNNNTNNNNA';
    await withCollection(path, (collection) => {
      let calls = 0;
      const checkpoint = () => {
        if (++calls > 50) throw new Error('Cancelled');
      };
      expect(() => search(collection, pattern, options, { checkpoint })).toThrow('Cancelled');
      expect(() => search(collection, pattern, options, { memory: 20_000 })).toThrow(
        /fewer .* edits/,
      );
    });
  });

  test('spells a class of residues that a match departs from', async () => {
    const records = [{ name: 'f', text: 'MELLILKANAITTILTAV' }];
    expect(await found(records, 'I-[ST]-K-A-{N}-A-I-T-T-I', { edits: 2 })).toEqual([
      'f 5-14  [ST]2L {N}5N',
    ]);
  });

  test.each([
    [{ edits: 6 }, /a fifth of the pattern's length: 5 for its 25 letters/],
    [{ edits: 1, mismatches: 1 }, /only one of/],
    [{ edits: 1, identity: 90 }, /only one of/],
    [{ edits: 1.5 }, /whole number/],
    [{ identity: 79.9 }, /from 80 to 100/],
    [{ identity: NaN }, /from 80 to 100/],
  ])('refuses %o', async (options, message) => {
    await expect(found([{ name: 'g', text: genome }], primer, options)).rejects.toThrow(message);
  });
});
