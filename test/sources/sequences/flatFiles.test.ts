import { describe, expect, it } from 'vitest';
import { folderOf, read, readContent } from '../files/scratch.ts';
import { spell } from './parsing.ts';
import { fasta, genBank, PAIR, WRITERS } from './writers.ts';

const embl = (id: string, ...lines: string[]) =>
  [`ID   ${id}`, ...lines, 'SQ   Sequence', '     acgtacgtac gt   12', '//\n'].join('\n');

describe('EMBL', () => {
  it.each([
    [embl('X1; SV 2; circular; DNA; STD; PRO; 12 BP.', 'AC   X1;'), 'X1.2', true],
    [embl('OLD   standard; circular DNA; PRO; 12 BP.', 'SV   X1.3'), 'X1.3', true],
    [embl('XXX; XXX; linear; XXX; XXX; XXX; XXX.', 'AC   XXX;', 'AC * _contig1'), 'contig1', false],
    [embl('ABC_HUMAN   Reviewed;   12 AA.', 'AC   P1; P2;', 'AC   P3;'), 'P1', false],
  ])('takes its name and topology (%#)', async (text, name, circular) => {
    expect((await readContent(text)).records).toMatchObject([{ name, circular }]);
  });

  it.each([
    [embl('X1; SV 1; linear; 13 BP.'), /line 4: .* has 12 letters, but its ID line says 13/],
    [
      'ID   X1; SV 1; linear; 9 BP.\nCO   join(A.1:1..9)\n//\n',
      /line 1: .* only a list of its parts/,
    ],
    [`${embl('X1; 12 BP.')}>a\n`, /line 5: an EMBL record should start here with ID/],
  ])('is refused by cause (%#)', async (text, message) => {
    await expect(readContent(text)).rejects.toThrow(message);
  });
});

describe('the qualifiers of the first source', () => {
  const LINES = ['/note="a ""b""', '/c d"', '/db_xref="x:1"', '/db_xref="y:2"', '/focus', '/n=11'];
  const qualifiers = { note: 'a "b" /c d', db_xref: 'x:1; y:2', focus: 'true', n: '11' };
  const LATER = ['     source          1..2', `${' '.repeat(21)}/strain="second"`];

  it('come from GenBank', async () => {
    const text = genBank(PAIR, 'linear', LINES).replaceAll('ORIGIN', `${LATER.join('\n')}\nORIGIN`);
    const { records } = await readContent(text);
    expect(records.map((record) => record.qualifiers)).toEqual([qualifiers, qualifiers]);
  });

  it('come from EMBL', async () => {
    const table = [
      '     source          1..12',
      ...LINES.map((line) => ' '.repeat(21) + line),
      ...LATER,
    ];
    const text = embl(
      'X1; 12 BP.',
      'DE   A',
      'DE   B',
      ...table.map((line) => `FT${line.slice(2)}`),
    );
    const [record] = (await readContent(text)).records;
    expect([record.description, record.qualifiers]).toEqual(['A B', qualifiers]);
  });
});

describe('GFF', () => {
  const GENE = 'one\tx\tgene\t1\t9\t.\t+\t.\tID=g\n';

  it('may have its sequences far in, and without directives', async () => {
    const text = GENE.repeat(50_000) + fasta(PAIR);
    expect((await read(folderOf({ 'a.txt': 'Notes', b: text }))).records).toMatchObject(PAIR);
  });

  it('makes a circular region a circular record', async () => {
    const region = 'a%2Cb\tx\tregion\t1\t4\t.\t+\t.\tID=r;Is_circular=true\n';
    const { records } = await readContent(`${region}##FASTA\n>a,b\nACGT\n>c\nACGT\n`);
    expect(records.map(({ circular }) => circular)).toEqual([true, false]);
  });

  it('tells of declared regions that have no sequence', async () => {
    const text = WRITERS.gff(PAIR, 60).replace(/>two[^]*/, '');
    expect((await readContent(text)).notices.join()).toMatch(/no sequence for 1 region.*"two"/);
  });

  it('without sequences is refused when named, and skipped in any folder', async () => {
    await expect(spell(GENE)).rejects.toThrow('input is a GFF or GTF file with no sequences');
    for (const [content, type] of [
      ['Notes', 'text'],
      [fasta(PAIR), 'dna'],
    ]) {
      expect(await read(folderOf({ 'a.gtf': GENE, b: content, 'c.gff': GENE }))).toMatchObject({
        type,
        files: 1,
        notices: [expect.stringMatching(/Skipped 2 files without sequences/)],
      });
    }
  });
});
