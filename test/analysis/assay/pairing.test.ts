import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { loadAssays, pastedAssays } from '../../../src-main/analysis/assay/pairing/loadAssays.ts';
import { pairOligos } from '../../../src-main/analysis/assay/pairing/pairing.ts';
import { type Assay, ROLES } from '../../../src-main/common/assays.ts';
import { fileOf } from '../../sources/files/scratch.ts';

const OLIGOS = [
  'GACCCCAAAATCAGCGAAAT',
  'TCTGGTTACTGCCAGTTGAATCTG',
  'ACCCCGCATTACGTTTGGTGGACC',
  'TTACAAACATTGGCCGCAAA',
  'GCGCGACATTCCGAAGAA',
  'ACAATTTGCCCCCAGCGCTTCAG',
  'GGGAGCCTTGAATACACCAAAA',
  'TGTAGCACGATTGCAGCATTG',
];
const spelled = (text: string) => text.replace(/@(\d)/g, (_, index) => OLIGOS[index]);

/** Each assay as `name=forward/reverse/probe`, with the oligos by their numbers. */
const summary = (assays: Assay[]) =>
  assays
    .map((assay) => {
      const roles = ROLES.map((role) =>
        assay[role].map(({ sequence }) => OLIGOS.findIndex((o) => sequence.includes(o))).join(''),
      );
      return `${assay.name}=${roles.filter(Boolean).join('/')}`;
    })
    .join('; ');

const named = (names: string) =>
  pairOligos(names.split(', ').map((name, index) => ({ name, pattern: OLIGOS[index] })));

describe('names', () => {
  it('reads a role that is repeated by its letter, unless the letter is a gene', () => {
    const { assays } = named('Forward primer (F), Reverse primer (R), Fluorescent probe (P)');
    expect(summary(assays)).toMatch(/^[^;]*=0\/1\/2$/);
    expect(
      summary(named('Forward (F), Reverse (F), Forward (P), Reverse (P), Probe (P)').assays),
    ).toBe('(F)=0/1; (P)=2/3/4');
  });

  it.each([
    ['N1-F, N1-R, N1-P, N2-F, N2-R, N2-P', 'N1=0/1/2; N2=3/4/5'],
    ['b_R, a_f, a_r, B-F', 'b=3/0; a=1/2'],
    ['2019-nCoV_N1-F, 2019-nCoV_N1-R, 2019-nCoV_N1-P', '2019-nCoV_N1=0/1/2'],
    ['RP-F, RP-R, RP-P', 'RP=0/1/2'],
    ['E_Sarbeco_F1, E_Sarbeco_R2, E_Sarbeco_P1', 'E_Sarbeco=0/1/2'],
    ['RdRp_SARSr-F2, RdRp_SARSr-P2, RdRp_SARSr-R1', 'RdRp_SARSr=0/2/1'],
    ['x Fwd, x Rev, x Probe', 'x=0/1/2'],
    ["N1 Forward primer (5'-3'), N1 Reverse primer (5'-3'), N1 TaqMan probe", 'N1=0/1/2'],
    ['x sense, x anti-sense, y-S, y-AS', 'x=0/1; y=2/3'],
    ['F_N1, R_N1, P_N1, Forward 16S, Reverse 16S', 'N1=0/1/2; 16S=3/4'],
    ['N1F, N1R, GAPDHF, GAPDHR, actinFwd, actinRev', 'N1=0/1; GAPDH=2/3; actin=4/5'],
    ['HKU-NF, HKU-NR, HKU-NP', 'HKU-N=0/1/2'],
    ['RSV-F-F, RSV-F-R, RSV-P-F, RSV-P-R, RSV-F-P', 'RSV-F=0/1/4; RSV-P=2/3'],
    ['F-RSV-P, R-RSV-P', 'RSV-P=0/1'],
    ['x-F, x-R, x-Pr, y-PF, y-PR', 'x=0/1/2; y=3/4'],
    ['x_FP, x_RP, x_FAM', 'x=0/1/2'],
    ['forward, reverse, probe', 'Assay=0/1/2'],
    ['F1, R1, P1, F2, R2, P2', 'Assay 1=0/1/2; Assay 2=3/4/5'],
    ['s_1_1_F, s_1_1_R, s_11_F, s_11_R', 's_1_1=0/1; s_11=2/3'],
    ['s_7_LEFT, s_7_LEFT_alt0, s_7_RIGHT, s_7_RIGHT_alt5', 's_7=01/23'],
    ['s_400_7_LEFT_1, s_400_7_RIGHT_1, s_400_7_LEFT_2, s_400_7_RIGHT_2', 's_400_7=02/13'],
    ['g_F, g_R, g_F_alt, g_R_alt', 'g=02/13'],
    ['salt_F, salt_R, ALT1-F, ALT1-R, ALT2-F, ALT2-R', 'salt=0/1; ALT1=2/3; ALT2=4/5'],
  ])('%s need no guess', (names, expected) => {
    const { assays, notices } = named(names);
    expect([summary(assays), ...notices]).toEqual([expected]);
  });

  it.each([
    ['g_F1, g_F2, g_R', 'g=01/2', /as alternatives.*g_F1, g_F2/],
    ['g_F1, g_R1, g_F2, g_R2', 'g_1=0/1; g_2=2/3', /separate pairs/],
    ['g_F1, g_F2, g_R1, g_R2, g_P1, g_P2', 'g_1=0/2/4; g_2=1/3/5', /separate pairs/],
    ['g_F1a, g_F1b, g_R1, g_F2, g_R2', 'g_1=01/2; g_2=3/4', /separate pairs/],
    ['g_F, g_R, g_F2, g_R2', 'g=0/1; g_2=2/3', /separate pairs/],
    ['16S_F_V3, 16S_R_V3, 16S_F_V4, 16S_R_V4', '16S_V3=0/1; 16S_V4=2/3', /separate pairs/],
    ['InfA For1, InfA For2, InfA Rev1, InfA Rev2, InfA-P', 'InfA=01/23/4', /as alternatives/],
    ['g_F, g_R, g_F (2), g_R (2)', 'g=0/1; g (2)=2/3', /by their order/],
    ['27F, 1492R', '27F/1492R=0/1', /as positions/],
    ['27F, 1492R, 515F, 806R', '27F/1492R=0/1; 515F/806R=2/3', /as positions/],
    ['515F, 806R, 926R', '515F/806R=0/1; 515F/926R=0/2', /as positions/],
    ['IP2-12669Fw, IP2-12759Rv, IP2-12696bProbe(+)', 'IP2=0/1/2', /as positions/],
    ['ORF1b-nsp14F, ORF1b-nsp14R, ORF1b-nsp141P', 'ORF1b-nsp14=0/1/2', /Added 1 oligo/],
    ['RSV-F, RSV-R, RSV-A probe, RSV-B probe', 'RSV=0/1/23', /Added 2 oligos/],
  ])('%s are paired with a notice', (names, expected, notice) => {
    const { assays, notices, unpaired } = named(names);
    expect([summary(assays), ...unpaired]).toEqual([expected]);
    expect(notices.join(' ')).toMatch(notice);
  });

  it.each([
    ['N1-F, N1-R, N2-F, N3-R, N10-P, control', ['N2-F', 'N3-R', 'N10-P', 'control']],
    ['s_100_LEFT, s_101_RIGHT', ['s_100_LEFT', 's_101_RIGHT']],
    ['HPV16F, HPV18R, EGFR, BRAF', ['HPV16F', 'HPV18R', 'EGFR', 'BRAF']],
    ['g_F1, g_R1, g_F2, g_R2, g_F3', ['g_F3']],
    ['27F, 515F, 806R, 1492R', ['27F', '515F', '806R', '1492R']],
    ['s_1_LEFT, s_1_RIGHT, s_10_PROBE', ['s_10_PROBE']],
  ])('%s leave some without a partner', (names, expected) => {
    const { unpaired, notices } = named(names);
    expect(unpaired).toEqual(expected);
    for (const name of expected) expect(notices.at(-1)).toContain(`"${name}"`);
  });
});

describe('files', () => {
  it.each([
    ['assay,forward,reverse,probe\nN1,@0,@1,@2\nN2,@3,@4,', 'N1=0/1/2; N2=3/4'],
    ['Probe,Rev,Fwd,Target\n@2,@1,@0,N1', 'N1=0/1/2'],
    ['name,forward_primer,reverse_primer\nF,@0,@1\nP,@3,@4', 'F=0/1; P=3/4'],
    ['ID,ForwardPrimer,ReversePrimer\n1,@0,@1\n2,@3,@4', '1=0/1; 2=3/4'],
    ['Gene\tSense (5′→3′)\tAntisense (5′→3′)\nACTB\t@0\t@1', 'ACTB=0/1'],
    ['Gene,F name,F sequence,R name,R sequence\nCOI,LCO1490,@0,HCO2198,@1', 'COI=0/1'],
    ['F name,F sequence,R name,R sequence\nLCO1490,@0,HCO2198,@1', 'LCO1490/HCO2198=0/1'],
    ['gene,outer F,outer R,inner F,inner R\nx,@0,@1,@3,@4', 'x outer=0/1; x inner=3/4'],
    ['assay,forward 1,forward 2,reverse\nx,@0,@3,@1', 'x=03/1'],
    ['assay,forward,reverse,probe\nx,@0,@1,@2\n,,,@5\ny,@3,@4,', 'x=0/1/25; y=3/4'],
    ['assay,forward,reverse\nx,@0,@1\nx,@3,@4', 'x=0/1; x (2)=3/4'],
    ['Gene,Primers\nx,F: @0 R: @1\ny,F: @3 R: @4', 'x=0/1; y=3/4'],
    ['Gene,Primers\nx,F: @0\n,R: @1\ny,F: @3\n,R: @4', 'x=0/1; y=3/4'],
    ['assay,role,sequence\nN1,F,@0\nN2,F,@3\nN1,R,@1\nN2,R,@4\nN1,P,@2', 'N1=0/1/2; N2=3/4'],
    [
      'Target,Type,Sequence\nE,Forward,@0\n,Probe,@2\n,Reverse,@1\nN,Forward,@3\n,Reverse,@4',
      'E=0/1/2; N=3/4',
    ],
    [
      'name,target,direction,sequence\no1,E,fwd,@0\no2,N,fwd,@3\no3,E,rev,@1\no4,N,rev,@4',
      'E=0/1; N=3/4',
    ],
    [
      'name,assay,type,sequence\nITS1F,ITS,forward,@0\nITS4,ITS,reverse,@1\nq,ITS,probe,@2',
      'ITS=0/1/2',
    ],
    ['id,assay,type,strand,sequence\na,x,primer,+,@0\nb,x,primer,-,@1\nc,x,probe,-,@2', 'x=0/1/2'],
    ['id,assay,role,sequence\na,x,F,@0\nb,x,R,@1\nc,x,F,@3\nd,x,R,@4', 'x=03/14'],
    ['gene,name,sequence\nN,N1-F,@0\nN,N1-R,@1\nN,N2-F,@3\nN,N2-R,@4', 'N1=0/1; N2=3/4'],
    ['virus,gene,role,sequence\nA,N,F,@0\nA,N,R,@1\nB,N,F,@3\nB,N,R,@4', 'A=0/1; B=3/4'],
    [
      'name,direction,sequence\nLCO,forward,@0\nHCO,reverse,@1\nITS1,forward,@3\nITS4,reverse,@4',
      'LCO/HCO=0/1; ITS1/ITS4=3/4',
    ],
    ['x,forward,a,@0\ny,forward,c,@3\nx,reverse,b,@1\ny,reverse,d,@4', 'x=0/1; y=3/4'],
    [
      'Name\tDescription\tSequence\tLabel\nN1-F\tN1 Forward Primer\t@0\tNone\nN1-R\tN1 Reverse Primer\t@1\tNone\nN1-P\tN1 Probe\tFAM-@2-BHQ1\tFAM, BHQ-1',
      'N1=0/1/2',
    ],
    [
      'c\t1\t21\ts_1_LEFT_1\t1\t+\t@0\nc\t50\t74\ts_1_PROBE_1\t1\t+\t@2\nc\t90\t114\ts_1_RIGHT_1\t1\t-\t@1',
      's_1=0/1/2',
    ],
    ['c\t1\t21\tamp1_a\t1\t+\t@0\nc\t90\t114\tamp1_b\t1\t-\t@1', 'amp1_a/amp1_b=0/1'],
    ['# primersearch\nN1 @0 @1\n27F/1492R @3 @4', 'N1=0/1; 27F/1492R=3/4'],
    ['N1\t@0\t@1\ng_F1\t@3\t@4', 'N1=0/1; g_F1=3/4'],
    ['N1 @0 @1 50 2000\nN2 @3 @4 50 2000', 'N1=0/1; N2=3/4'],
    ['N1\t@0\t@1\t50\t2000', 'N1=0/1'],
    ['@0,@1,@2\n@3,FAM-@5-BHQ1,@4', 'Assay 1=0/1/2; Assay 2=3/4/5'],
    ['@0 @1', 'Assay=0/1'],
    ['Oligo,N1,N2\nForward,@0,@3\nReverse,@1,@4\nProbe,@2,@5', 'N1=0/1/2; N2=3/4/5'],
    ['id,left_seq,internal_oligo,right_seq\nx,@0,@2,@1', 'x=0/1/2'],
    ['assay,name,sequence\nCOI,LCO,@0\nCOI,HCO,@1\nITS,ITS4,@4\nITS,ITS1F,@3', 'COI=0/1; ITS=3/4'],
    ['gene,name,direction,sequence\nx,P1,sense,@0\nx,P2,antisense,@1', 'x=0/1'],
    ['assay,name,sequence\nA,x-F,@0\nA,y-R,@1\nB,y-F,@3\nB,x-R,@4', 'A=0/1; B=3/4'],
    [
      'c\t1\t20\ta\t1\t+\t@0\nc\t300\t320\tc\t2\t+\t@3\nc\t380\t400\tb\t1\t-\t@1\nc\t700\t720\td\t2\t-\t@4',
      'a/b=0/1; c/d=3/4',
    ],
    ['N1\nForward: @0\nReverse: @1\nProbe: @2\nN2\nForward: @3\nReverse: @4', 'N1=0/1/2; N2=3/4'],
    ['N1\nForward: @0\nReverse: @1', 'N1=0/1'],
    ['Target   Forward   Probe   Reverse\nN1   @0   @2   @1', 'N1=0/1/2'],
    ['>N1 forward\n@0\n>N1 reverse\n@1\n>N1 probe\n@2', 'N1=0/1/2'],
    ['>o1 N1 forward primer\n@0\n>o2 N1 reverse primer\n@1', 'N1=0/1'],
    ['x-F @0\nx-R @1\nx-123 FAM-@2-BHQ1', 'x=0/1/2'],
  ])('%j', async (text, expected) => {
    const { assays, notices } = await pastedAssays(spelled(text));
    expect(summary(assays)).toBe(expected);
    expect(notices.join(' ')).not.toContain('without a partner');
  });

  it('keeps the sheets of a workbook apart', async () => {
    const sheetOf = (sheet: string, from: number) => ({
      sheet,
      data: [
        ['role', 'sequence'],
        ['forward', OLIGOS[from]],
        ['reverse', OLIGOS[from + 1]],
      ],
    });
    const bytes = await writeWorkbook([sheetOf('N1', 0), sheetOf('N2', 3)]).toBuffer();
    expect(summary((await loadAssays(fileOf(bytes, 'panel.xlsx'))).assays)).toBe('N1=0/1; N2=3/4');
  });

  it.each([' ', '\t'])('says that the sizes of an ipcress file are not used', async (gap) => {
    const { notices } = await pastedAssays(spelled('N1 @0 @1 50 500').replaceAll(' ', gap));
    expect(notices.join(' ')).toMatch(/Did not use the product sizes in 1 row/);
  });

  it('says when a column overrules a name', async () => {
    const { assays, notices } = await pastedAssays(
      spelled('name,direction,sequence\nx-F,reverse,@0\nx-R,forward,@1'),
    );
    expect(summary(assays)).toBe('x=1/0');
    expect(notices.join(' ')).toMatch(/role of 2 oligos from the table/);
  });

  it('refuses a bad oligo by its file and line', async () => {
    const path = fileOf(spelled('name,sequence\nx-F,@0\nx-R,TCTGGTTACTJCCAGTTGAATCTG'), 'bad.csv');
    await expect(loadAssays(path)).rejects.toThrow(/bad\.csv, line 3: .*J/);
  });

  it.each(['a @0\nb @1', '@0\n@1', 'a\t@0\tTTTTTCGTGCGCCGCTTCAA@0'])(
    'says how to name the oligos of %j',
    async (text) => {
      await expect(pastedAssays(spelled(text))).rejects.toThrow(/no pair.*_LEFT.*columns/);
    },
  );
});
