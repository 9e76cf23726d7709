import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { withCollection } from '../../../src-main/collection/querying/collection.ts';
import {
  loadPatterns,
  pastedPatterns,
} from '../../../src-main/collection/querying/loadPatterns.ts';
import { resolveOptions } from '../../../src-main/collection/querying/options.ts';
import { readPattern } from '../../../src-main/collection/querying/readPattern.ts';
import {
  readPastedPatterns,
  readPatterns,
} from '../../../src-main/sources/patterns/readPatterns.ts';
import { collectionOf } from '../../support/scratch.ts';
import { fileOf } from '../files/scratch.ts';
import { dressed, inBlocks, primer } from './dress.ts';

const OLIGOS = {
  F: 'GACCCCAAAATCAGCGAAAT',
  R: 'TCTGGTTACTGCCAGTTGAATCTG',
  P: 'ACCCCGCATTACGTTTGGTGGACC',
};
const spelled = (text: string) => text.replace(/@([FRP])/g, (_, role) => OLIGOS[role]);

/** Each pattern as `name=@F`, as it will be searched. */
function summary({ patterns }, type = 'dna') {
  return patterns
    .map(({ name, pattern }) => {
      const { text } = readPattern(pattern, type, {});
      const role = Object.keys(OLIGOS).find((role) => OLIGOS[role] === text);
      return `${name ? `${name}=` : ''}${role ? `@${role}` : text}`;
    })
    .join('|');
}

const perOligo = (write) => (assays) =>
  assays
    .flatMap(({ name, oligos }) => oligos.map((oligo, i) => write(name, 'FRP'[i], oligo, i)))
    .join('\n');
const perAssay = (separator) => (assays) =>
  assays.map(({ name, oligos }) => [name, ...oligos].join(separator)).join('\n');
const headed = (header, layout) => (assays) => `${header}\n${layout(assays)}`;

const LAYOUTS = [
  headed('assay,forward,reverse,probe', perAssay(',')),
  perAssay('\t'),
  headed('Table 2. Oligos used here\nTarget   Forward   Reverse   Probe', perAssay('   ')),
  headed(
    'Name\tSequence\tScale',
    perOligo((name, role, oligo) => `${name}-${role}\t${oligo}\t25nm`),
  ),
  headed(
    'Lab;Target;Oligo;Sequence',
    perOligo((name, role, oligo) => `Lab A;${name};${name}_${role};${oligo}`),
  ),
  headed(
    "Table S1\n| Gene | Primer | Sequence (5'-3')* |\n|--|---|--|",
    perOligo((name, role, oligo, i) => `| ${i ? '' : name} | ${role} | ${oligo} |`),
  ),
  headed(
    'Gene\tSequence\tSize',
    perOligo((name, role, oligo, i) => `${i ? '' : name}\t${role}: ${oligo}\t${i ? '' : 72}`),
  ),
  perOligo((name, role, oligo) => `>${name} ${role}\n${oligo}`),
  perOligo((name, role, oligo) => `${name}_${role}: ${oligo}`),
  perOligo((name, role, oligo) => `${name} ${oligo}`),
  perOligo((name, role, oligo) => `${oligo}  ${name}_${role}`),
  perOligo((name, role, oligo, i) => `${i ? '' : `${name}\n`}${role}: ${oligo}`),
  perOligo((name, role, oligo, i) => `ref\t${i}\t${i + 20}\t${name}_${role}\t1\t+\t${oligo}`),
];

it('a panel comes back whole, with distinct names, in any layout', () => {
  const oligo = fc.oneof(
    dressed,
    primer.map((bases) => ({ bases, written: bases })),
  );
  const assay = fc.record({
    name: fc.constantFrom('N1', 'NA', 'CMV', 'M', 'RdRp', 'ORF1ab', '515F', 'E'),
    oligos: fc.tuple(oligo, oligo, oligo),
  });
  return fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(assay, { selector: ({ name }) => name, minLength: 1, maxLength: 4 }),
      fc.nat(LAYOUTS.length - 1),
      async (assays, layout) => {
        const text = LAYOUTS[layout](
          assays.map(({ name, oligos }) => ({
            name,
            oligos: oligos.map(({ written }) => written),
          })),
        );
        const { patterns } = await readPastedPatterns(text, 'dna');
        const expected = assays.flatMap(({ name, oligos }) =>
          oligos.map(({ bases }) => ({ name, bases })),
        );
        expect(
          patterns.map(({ pattern }) => readPattern(pattern, 'dna', {}).text),
          text,
        ).toEqual(expected.map(({ bases }) => bases));
        expect(new Set(patterns.map(({ name }) => name)).size, text).toBe(patterns.length);
        if (assays.length > 1)
          for (const [i, { name }] of patterns.entries())
            expect(name, text).toContain(expected[i].name);
      },
    ),
    { seed: 3, numRuns: Number(process.env.AMBIT_FUZZ_RUNS ?? 400) },
  );
});

describe('a list or table', () => {
  it.each([
    [`NA @F\nCAT @R\nCMV ${inBlocks(OLIGOS.P, 3)}`, 'NA=@F|CAT=@R|CMV=@P', /as a name \("NA"/],
    ['@F N1\n@R R1', 'N1=@F|R1=@R', /^$/],
    ['N1 @F @R', 'N1 1=@F|N1 2=@R', /several patterns/],
    [`${inBlocks(OLIGOS.F, 10)}\n${inBlocks(OLIGOS.R, 3)}`, '@F|@R', /^$/],
    ['GGATCC @F', `GGATCC${OLIGOS.F}`, /as bases, not as a name/],
    ['BamHI GGATCC\nHinfI GANTC', 'BamHI=GGATCC|HinfI=GANTC', /^$/],
    ['N1-F\n@F\nN1-R\n@R', 'N1-F=@F|N1-R=@R', /^$/],
    ["p 5'-FAM-ACCCCGCATTACG\nTTTGGTGGACC-BHQ1-3'", 'p=@P', /unfinished oligo/],
    ['N1 Forward @F\n   Reverse @R\na FAM, a dye.', 'N1 Forward=@F|N1 Reverse=@R', /a FAM/],
    ['>a x\n@F\n>a y\n@R\n>b z\n@P', 'a x=@F|a y=@R|b=@P', /^$/],
    ['x1,@F\nx1,@R\n@P', 'x1=@F|x1 (2)=@R|x1 (3)=@P', /Numbered 2/],
    ['name,seq,note\na,@F,was @R\nb,@P,\nc,n/a,', 'a=@F|a note was=@R|b=@P', /line 4/],
    ['a,f,p\nx,@F,FAM-CT+GCCTG-BHQ1', 'x f=@F|x p=CTGCCTG', /header/],
    ['motif,GAATTC\nx1,NNNNNNNNNNGG', 'motif=GAATTC|x1=NNNNNNNNNNGG', /^$/],
    [`x1 Foo-${inBlocks(OLIGOS.P, 3)}-Bar2\nx2 GACCCC 7 AAAATCAGCG AAAT`, 'x1=@P|x2=@F', /^$/],
    ['Flu A @F For all types, not B\ngag @R', 'Flu A=@F|gag=@R', /as a name/],
    ['name,seq,tag\na,@F,ACGTACGT', 'a=@F', /Did not search 1 column.*"tag"/],
    ["Name,Sequence (3'-5')\na,TAAAGCGACTAAAACCCCAG", 'a=@F', /^$/],
    ["name Sequence (3'-5')\na1 TAAAGCGACTAAAACCCCAG", 'a1=@F', /^$/],
    ["Name,Sequence (5'-3'; 5' label)\na,@F", 'a=@F', /^$/],
    [
      'name,sequence\na,GACCCCAAAATC R GCGAAAT\nb,R @F\nc,@F Y',
      `a=GACCCCAAAATCRGCGAAAT|b=R${OLIGOS.F}|c=${OLIGOS.F}Y`,
      /^$/,
    ],
    ['name,sequence\na,F @F\nb,R @R', 'a F=@F|b R=@R', /as a name \("R"/],
    ['GACCCCAAAATC R GCGAAAT\nRAY CCC AAA ATC AGC', 'GACCCCAAAATCRGCGAAAT|RAYCCCAAAATCAGC', /^$/],
    ['GAC CCC AAA ATC AGC GAA AT3', '@F', /^$/],
    ['#1 @F\nN3 @P', 'N3=@P', /1 comment line with what looks like an oligo/],
    [
      'n,Forward,Reverse\na,@F,@R\nb,@P,Same as a\nc,@F,see text',
      'a Forward=@F|a Reverse=@R|b Forward=@P|c Forward=@F',
      /Skipped 2 cells/,
    ],
    ['Name\tSequence\nf1\t@F\nProduct length\t72', 'f1=@F', /Product length/],
    ['F name,F sequence,R name,R sequence\nx1,@F,y1,@R', 'x1=@F|y1=@R', /^$/],
    ['# v3\nref\t0\t20\tx_LEFT\t1\t+\t@F\tpw=1', 'x_LEFT=@F', /^$/],
  ])('%j gives %s', async (text, expected, notice) => {
    const list = await readPatterns(fileOf(spelled(text)), 'dna');
    expect(summary(list)).toBe(expected);
    expect(list.notices.join(' ')).toMatch(notice);
  });

  it('may have motifs of protein', async () => {
    const list = await readPastedPatterns(
      'Spike YLQPRTFLL\nNP ASNENMETM\nsite: N-{P}-[ST]',
      'protein',
    );
    expect(summary(list, 'protein')).toBe('Spike=YLQPRTFLL|NP=ASNENMETM|site=N{P}[ST]');
  });

  it('is refused as BED without sequences', () =>
    expect(readPatterns(fileOf('ref\t0\t20\tx_LEFT\t1\t+\n'), 'dna')).rejects.toThrow(
      /line 1.*no sequences/,
    ));
});

it('a long sequence is one pattern where it is pasted, but not in a file', async () => {
  const long = OLIGOS.F.repeat(7);
  const wrapped = inBlocks(long, 60, '\r\n');
  expect(summary(await readPastedPatterns(wrapped, 'dna'))).toBe(long);
  expect((await readPatterns(fileOf(wrapped), 'dna')).patterns).toHaveLength(3);
  expect(summary(await readPastedPatterns(spelled('@R\n@P\n@F'), 'dna'))).toBe('@R|@P|@F');
});

async function workbookOf(sheets: Record<string, string[][]>) {
  const data = Object.entries(sheets).map(([sheet, rows]) => ({
    sheet,
    data: rows.map((row) => row.map(spelled)),
  }));
  return fileOf(await writeWorkbook(data).toBuffer(), 'panel.xlsx');
}

it('a workbook gives the patterns of every sheet, and names the others', async () => {
  const path = await workbookOf({
    Notes: [['Ordered in May'], ['RNA']],
    N1: [
      ['Name', 'Sequence'],
      ['F', '@F'],
      ['R', '@R'],
    ],
    N2: [['F', '@P']],
  });
  const list = await readPatterns(path, 'dna');
  expect(summary(list)).toBe('N1 F=@F|R=@R|N2 F=@P');
  expect(list.notices).toEqual(['Skipped 1 sheet without patterns ("Notes").']);
  const terms = await workbookOf({ Terms: [['a, "b"'], ['c']] });
  expect(summary(await readPatterns(terms, 'text'), 'text')).toBe('a, "b"|c');
});

it('a wrong pattern refuses the whole panel, by its place', async () => {
  const workbook = await workbookOf({
    A: [['a', '@F']],
    B: [
      ['b', '@R'],
      ['c', 'GACCZCAAAATCAGC'],
    ],
  });
  await withCollection(await collectionOf([{ name: 'a', text: OLIGOS.F }]), async (collection) => {
    const options = resolveOptions({}, 'dna');
    await expect(loadPatterns(workbook, collection, options)).rejects.toThrow(
      /sheet "B", line 2.*"Z"/,
    );
    for (const wrong of [
      'hello world',
      'x1 GAC CCZ AAA ATC AGC',
      'GAC CCC AAA ATC AZ',
      'x1 GACZCC @F',
    ])
      await expect(pastedPatterns(spelled(`@F\n${wrong}`), collection, options)).rejects.toThrow(
        /pasted text, line 2/,
      );
  });
});
