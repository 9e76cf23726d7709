import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readPattern } from '../../../src-main/collection/querying/readPattern.ts';
import { KINDS } from '../../../src-main/engine/kinds/segmentIndex.ts';
import { anyCodes, dressed, inBlocks, primer } from '../../sources/patterns/dress.ts';
import { collectionOf, using } from '../../support/scratch.ts';

const P = 'ACCCCGCATTACGTTTGGTGGACC';
const SEEDED = { seed: 5, numRuns: Number(process.env.AMBIT_FUZZ_RUNS ?? 1000) };
const read = (typed: string, type = 'dna') => readPattern(typed.replace('@', P), type, {});

describe('an oligo', () => {
  test('reads as its bases, with a notice, however it is dressed', () =>
    fc.assert(
      fc.property(dressed, ({ written, bases }) => {
        const { text, notices, name } = read(written);
        expect([text, name]).toEqual([bases, undefined]);
        expect(notices).not.toEqual([]);
      }),
      SEEDED,
    ));

  test('that is bare never changes', () => {
    const lookalike = fc.constantFrom('', '', 'MGB', 'TAMRA', 'ABY', 'YAK', 'CY');
    fc.assert(
      fc.property(lookalike, anyCodes, lookalike, (...parts) => {
        const bases = parts.join('');
        expect([read(bases).text, read(bases.toLowerCase()).text]).toEqual([bases, bases]);
      }),
      SEEDED,
    );
  });

  test('keeps its codes in blocks, and needs no notice for spaces', () =>
    fc.assert(
      fc.property(primer, fc.constantFrom(1, 3, 10), (bases, size) => {
        expect(read(inBlocks(bases, size, '-')).text).toBe(bases);
        const { text, notices } = read(inBlocks(bases, size));
        expect([text, notices.filter((notice) => !/MGB|ABY|YAK/.test(notice))]).toEqual([
          bases,
          [],
        ]);
      }),
      SEEDED,
    ));

  test.each([
    'FAM@BHQ1',
    'FAM@MGB',
    'VIC@',
    `VIC ${inBlocks(P, 3)} MGB`,
    "FAM-5'-@-3'-BHQ-1",
    "5'\u200b-@-BHQ-3'a",
    'Dragonfly Orange-@-BHQ2',
    '56-FAM/@/3IABkFQ',
    "3'-CCAGGTGGTTTGCATTACGCCCCA-5'",
    'ACC/iMe-dC/CGCA/iFluorT//ideoxyU/ACGTTTGGTGGACC',
    'ACCCCGCA"T"(BHQ1)[BHQ1-dT]ACG[T(FAM)]TTGGTGGACC',
    '+AC[+C]{C}CGCATTACGTTTGGTGGA*C*C',
    'mAmCmCCCGCATTACGTTTGGTGGrArCrC',
  ])('is understood in %s', (typed) => {
    expect(read(typed)).toMatchObject({
      text: P,
      notices: expect.arrayContaining([expect.any(String)]),
    });
  });

  test.each([
    ['GA[T/C]A[TC](A/G)I/ideoxyI/', 'GAYAYRNN', /inosine/],
    ['(GT)3N{3}', 'GTGTGTNNN', /repeat/],
    ['GACdUCAdIAdTdT', 'GACTCANATT', /as in mA/],
    ['(NNNN)@(C/I)', `NNNN${P}N`, /"\(C\/I\)" in a pattern as N/],
    ['@ (R)', P, /label "\(R\)"/],
    ['GACCCC....TCAGC', 'GACCCCTCAGC', /Dropped dots/],
    ['GAC-MGB-CCC-TAM', 'GACMGBCCCTAM', /"MGB" in a pattern as bases/],
    ['@MGB', `${P}MGB`, /"MGB" in a pattern as bases/],
    ['CMV @', `CMV${P}`, /"CMV" in a pattern as bases/],
    ['GTGCAGCmGCC', 'GTGCAGCMGCC', /"m" in a pattern as an IUPAC code/],
  ])('shows how %s was read', (typed, text, notice) => {
    expect(read(typed).text).toBe(text);
    expect(read(typed).notices.join(' ')).toMatch(notice);
  });

  test('has the same notices as another with its labels', () =>
    expect(read('FAM-@-MGB').notices).toEqual(read('FAM-GACCCCAAAATC-MGB').notices));

  test.each(['>N1 probe\n@', '>N1 @', 'N1 @', 'N1: FAM-@', '@ N1'])('is named in %j', (typed) =>
    expect(read(typed)).toMatchObject({ text: P, name: 'N1' }),
  );

  test.each([
    ['ACGT/iFoo/ACGT', /"iFoo" at position 6/],
    ['ACGT[AT/GC]T', /position 5, which is not a known label/],
    ['(CA)n', /variable length/],
    ['ACN(2,4)GT', /variable length/],
    ['GAC CCC AAA ATC AGC GAA AZ', /"Z" at position 26/],
    ['N1 GACCZCAAAATCAGC', /"Z" at position 8/],
    ["5'-@-5'", /contradicts/],
    ["5'-ACGT-3' 5'-ACGT-3'", /one oligo/],
    ['>a\nAC\n>b\nGT', /several FASTA records/],
    ['>a', /no sequence/],
    ['FAM-BHQ1', /no letters/],
    ['(AC)99999999999', /limit is 100,000/],
  ])('is refused in %j', (typed, cause) => expect(() => read(typed)).toThrow(cause));
});

test('text is taken as typed', () => {
  const typed = ">a 5'-FAM-[T/C]\u200b";
  expect(read(typed, 'text')).toMatchObject({ text: typed, notices: [] });
});

describe('a protein pattern', () => {
  test.each([
    ['N-{P}-[TS]-x(2)-A(2).', 'N{P}[ST]XXAA', 0],
    ['n[^p][S/T](2)[A]', 'N{P}[ST][ST]A', 0],
    ['Cx2C', 'CXXC', 1],
    ['RRAS[Phospho]VAM(ox)', 'RRASVAM', 2],
    ['Ac-DEVD-AMC', 'DEVD', 2],
    ['OVA SIINFEKL', 'OVASIINFEKL', 1],
    ['MKTAYIAKQR NGSEF', 'MKTAYIAKQRNGSEF', 0],
    ['MK..L', 'MKL', 1],
    ['Ac-YLQPRTFLL-NH2', 'YLQPRTFLL', 2],
  ])('%s is %s', (typed, text, notices) => {
    const pattern = read(typed, 'protein');
    expect([pattern.text, pattern.notices.length]).toEqual([text, notices]);
    expect(read(text, 'protein').letters).toEqual(pattern.letters);
  });

  test.each([
    ['C-x(2,4)-C', /"x\(2,4\)" at position 3, a repeat of variable length/],
    ['A[Ser/Thr]', /no choice of one-letter/],
    ['<M-K', /anchor/],
    ['F-[G>]', /position 5, an anchor/],
    ['[ST', /position 1/],
    ['x(99999999999)', /limit is 100,000/],
  ])('%s is refused', (typed, cause) => expect(() => read(typed, 'protein')).toThrow(cause));

  test.each(KINDS)('matches as a regular expression does, in a %s index', async (kind) => {
    const residues = fc.string({
      unit: fc.constantFrom(...'NPSTLX*'),
      minLength: 60,
      maxLength: 60,
    });
    const records = fc
      .sample(residues, { seed: 1, numRuns: 6 })
      .map((text, i) => ({ name: `p${i}`, text }));
    const places = {
      N: 'N',
      x: '.',
      '[ST]': '[ST]',
      '{P}': '[^P]',
      '{LN}': '[^LN]',
      '[L*]': '[L*]',
    };
    const pattern = fc.array(fc.constantFrom(...Object.keys(places)), {
      minLength: 2,
      maxLength: 5,
    });
    await using(await collectionOf(records, { kind, type: 'protein' }), (collection) =>
      fc.assert(
        fc.property(pattern, fc.nat(1), fc.boolean(), (elements, mismatches, literal) => {
          const forms = elements.map(
            (one) => new RegExp(literal && one === 'x' ? 'X' : places[one]),
          );
          const expected = records.flatMap(({ name, text }) =>
            [...text.slice(forms.length - 1)].flatMap((_, at) =>
              forms.filter((form, i) => !form.test(text[at + i])).length <= mismatches
                ? [`${name}:${at + 1}`]
                : [],
            ),
          );
          const found = [...collection.locate(elements.join('-'), { mismatches, literal })];
          expect(found.map(({ record, start }) => `${record}:${start}`).sort()).toEqual(
            expected.sort(),
          );
        }),
        { seed: 2, numRuns: 40 },
      ),
    );
  });
});
