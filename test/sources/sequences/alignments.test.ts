import { describe, expect, it } from 'vitest';
import { readContent } from '../files/scratch.ts';
import { spell, spelled } from './parsing.ts';
import { WRITERS } from './writers.ts';

describe('Clustal', () => {
  it.each([
    'CLUSTAL',
    'CLUSTAL O(1.2.4) multiple sequence alignment',
    'CLUSTAL format alignment by MAFFT FFT-NS-2 (v7.505)',
    'CLUSTAL FORMAT for T-COFFEE Version_13, SCORE=99, Nseq=2, Len=6',
    'MUSCLE (3.8) multiple sequence alignment',
    'PROBCONS version 1.12 multiple sequence alignment',
    'Kalign (2.0) alignment in ClustalW format',
  ])('may open with %s', async (title) => {
    expect(await spell(`${title}\n\na  ACG-TA\nb  ACGGTA\n   *** **\n`)).toEqual([
      'a=ACGTA',
      'b=ACGGTA',
    ]);
  });

  it('keeps apart rows whose names were cut to the same', async () => {
    expect(await spell('CLUSTAL\n\na AC\na GG\n\na TT\na CC\n')).toEqual(['a=ACTT', 'a=GGCC']);
  });

  it('may be pasted from a web page, with no-break spaces', async () => {
    const text = 'CLUSTAL\n\na  AC\nb  AG\n   * \n\na  T\nb  T\n'.replaceAll(' ', '\u00a0');
    expect(await spell(text, 'a.aln')).toEqual(['a=ACT', 'b=AGT']);
  });

  it('names the line of a wrong letter', async () => {
    const start = 'CLUSTAL\n\na ACGTACGTACGTACGTACGT\nb ACGTACGTACGTACGTACGT\n\na AC\nb ';
    await expect(spell(`${start}A!\n`)).rejects.toThrow('line 7: "!" does not belong');
    await expect(spell(`${start}AE\n`)).rejects.toThrow('line 7: "E" in record "b"');
  });
});

it('takes descriptions and every mark for a gap from Stockholm', async () => {
  const text = '# STOCKHOLM 1.0\n#=GS a_1 DE first\n#=GS a_1 DE one\na_1 A_c.g-~U\n//\n';
  expect((await readContent(text)).records).toMatchObject([
    { name: 'a_1', description: 'first one', text: 'ACGT' },
  ]);
});

it('refuses a row that an MSF header does not list', async () => {
  const text = `${WRITERS.msf([{ name: 'a', text: 'ACGT' }], 50)}b ACGT\n`;
  await expect(spell(text)).rejects.toThrow(/line \d+: "b" is not among the names/);
});

describe('PHYLIP', () => {
  it.each([
    ['2 6\nH. sapiensACGTAC\nSeq 2     ACG TAA\n', 'H. sapiens', 'Seq 2'],
    ['2 6\nsample_00012 ACGTAC\nb ACGTAA\n', 'sample_00012', 'b'],
    ['2 6\nPan troglodytes  ACGTAC\nb  ACGTAA\n', 'Pan troglodytes', 'b'],
    ['2 6\nfirst\nACGTAC\nsecond\nACG\nTAA\n', 'first', 'second'],
    ['2 6 I\nx1 ACGT\nx2 ACGT\n\nx1 AC\nx2 AA\n', 'x1', 'x2'],
  ])('finds the names of %j', async (text, first, second) => {
    expect(await spell(text, 'a.phy')).toEqual([`${first}=ACGTAC`, `${second}=ACGTAA`]);
  });

  it('is not misled by names that could be letters', async () => {
    const rest = 'CCCCCCCCCC GG\n';
    const text = `2 24\nAAAAAAAAAA TTTTTTTTTT TT\n${rest}GGGGGGGGGG TTTTTTTTTT AA\n${rest}`;
    expect((await spell(text))[1]).toBe('GGGGGGGGGG=TTTTTTTTTTAACCCCCCCCCCGG');
  });

  it.each([1, 400])('reads a dot as the letter of the first sequence (%i)', async (times) => {
    const [first, dotted, full] = ['AC-GT', '..T.A', 'ACTGA'].map((text) => text.repeat(times));
    const result = await readContent(`2 ${5 * times}\na ${first}\nb ${dotted}\n`);
    expect(spelled(result)[1]).toBe(`b=${full}`);
    expect(result.notices[0]).toMatch(/dots in PHYLIP as the first sequence's letter/);
  });

  it.each([
    ['3 4\na ACGT\nb ACGT\n', /line 3: the alignment has 2 sequences, but .* says 3/],
    ['2 4\na ACGT\nb ACG\n', /line 3: record "b" has 3 sites, but .* says 4/],
    [`2 1000\na ${'ACGT'.repeat(250)}\n`, /line 2: the alignment is cut off/],
    [
      `1 1000\n${`a ${'ACGT'.repeat(250)}\n`.repeat(2)}`,
      /line 3: there is more than the 1 sequence/,
    ],
  ])('checks its counts (%#)', async (text, message) => {
    await expect(spell(text)).rejects.toThrow(message);
  });
});
