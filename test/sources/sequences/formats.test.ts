import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readContent } from '../files/scratch.ts';
import { parseInChunks, SAVED_AS } from './parsing.ts';
import { FASTA, FASTQ, GENBANK, RECORDS } from './samples.ts';

const SAMPLES = [
  ['fasta', FASTA],
  ['fastq', FASTQ],
  ['genBank', GENBANK],
] as const;

describe.each(SAMPLES)('a %s file', (format, sample) => {
  it.each(Object.entries(SAVED_AS))('gives the same records with %s', async (way, save) => {
    const isGuess = way === 'Latin-1' && format !== 'genBank';
    expect(await readContent(save(sample))).toMatchObject({
      records: RECORDS,
      type: 'dna',
      notices: isGuess ? [expect.stringContaining('--encoding')] : [],
    });
  });

  it('is split where cat joined it to another, with a notice', async () => {
    const { records, notices } = await readContent(sample.trimEnd() + sample);
    expect(records).toMatchObject([...RECORDS, ...RECORDS]);
    expect(notices[0]).toMatch(/Split 1 line .*input, line \d+/);
  });

  it('may hold the byte-order mark of a second file', async () => {
    const { records } = await readContent(`\ufeff${sample}\ufeff${sample}`);
    expect(records).toMatchObject([...RECORDS, ...RECORDS]);
  });

  it('gives the same records, lines and notices however its bytes are split', async () => {
    const saved = fc.constantFrom(...Object.values(SAVED_AS));
    const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(saved, sizes, async (save, sizes) => {
        const bytes = Buffer.from(save(sample.trimEnd() + sample.repeat(9)));
        const whole = await parseInChunks(bytes, format, [bytes.length]);
        expect(whole.records).toHaveLength(20);
        expect(await parseInChunks(bytes, format, sizes)).toEqual(whole);
      }),
      { seed: 4, numRuns: 60 },
    );
  });
});

describe('FASTA', () => {
  it.each([
    ['a space after the mark', FASTA.replace(/^>/gm, '> ')],
    ['comments among the letters', FASTA.replace('GGNN', ';a > b\n# c\nGGNN')],
    ['lower case', FASTA.replace('ACGTACGTTGCA', 'acgtACgttgca')],
    ['U for T', FASTA.replace('TTGACC', 'uUGACC')],
    ['gaps', FASTA.replace('GGNN', '--G.G~NN')],
    ['spaces and numbers', FASTA.replace('GGNN', ' 13 GG\u00a0N\tN 17')],
    ['X and ? for N', FASTA.replace('NN', 'x?')],
  ])('reads the same with %s', async (_, text) => {
    expect((await readContent(text)).records).toMatchObject(RECORDS);
  });

  it.each(['\tb c', '  b', ' \tb'])('keeps the white space in the header "a%s"', async (rest) => {
    const { records } = await readContent(`>a${rest}\nACGT\n`);
    expect(records).toMatchObject([{ name: 'a', description: rest }]);
  });

  it('normalises any mixture of letters and filler', async () => {
    const letters = fc.string({
      unit: fc.constantFrom(...'ACGTacgtUuNnRyXx?-.~ 1\n'),
      maxLength: 80,
    });
    await fc.assert(
      fc.asyncProperty(letters, async (text) => {
        const expected = text
          .toUpperCase()
          .replace(/[^A-Z?]/g, '')
          .replace(/U/g, 'T')
          .replace(/[X?]/g, 'N');
        expect((await readContent(`>a\nA${text}`, 'a.fa')).records[0].text).toBe(`A${expected}`);
      }),
      { seed: 5, numRuns: 100 },
    );
  });

  it('reports what it changed and what it kept', async () => {
    const { records, notices } = await readContent('>a\n>b\nAC-GUX?\n>b\nAC\n>\nGG\n');
    expect(records.map(({ name, text }) => `${name}=${text}`)).toEqual([
      'a=',
      'b=ACGTNN',
      'b=AC',
      'input:6=GG',
    ]);
    expect(notices.toSorted()).toEqual([
      'Dropped 1 alignment gap.',
      'Kept 1 empty record ("a").',
      'Kept 1 record with a duplicate name ("b").',
      'Named 1 nameless record by file and line (input:6).',
      'Read 1 letter U as T.',
      'Read 2 letters X or ? as N.',
    ]);
  });

  it('counts exactly the duplicates among many names', async () => {
    const text = Array.from({ length: 20_000 }, (_, i) => `>r${i % 19_000}\nACGT\n`).join('');
    expect((await readContent(text)).notices).toEqual([
      expect.stringMatching(/^Kept 1,000 records with/),
    ]);
  });

  it('reads lines of megabytes, with a header joined to the end of one', async () => {
    const long = 'ACGTN'.repeat(500_000);
    const bytes = Buffer.from(`>a\n${long}>b c>d\n;${long}>no\n${long}`);
    for (const size of [1 << 16, 1_250_003, bytes.length]) {
      const { records, notices } = await parseInChunks(bytes, 'fasta', [size]);
      expect(
        records.map(({ name, description, letters }) => [name, description, letters === long]),
      ).toEqual([
        ['a', '', true],
        ['b', 'c>d', true],
      ]);
      expect(notices).toEqual([expect.stringContaining('Split 1 line')]);
    }
  });
});

describe('GenBank', () => {
  it('takes the topology from the LOCUS line and prefers the versioned accession', async () => {
    const { records } = await readContent(
      GENBANK.replace('FEATURES', 'VERSION     AB1.2  GI:7\nFEATURES'),
    );
    expect(records).toMatchObject([
      { name: 'AB1.2', circular: true },
      { name: 'two', circular: false },
    ]);
  });
});

describe('a faulty file is refused with its line and cause', () => {
  it.each([
    ['>a\nACGT\nAC!GT\n', /input, line 3: "!" does not belong in the sequence of record "a"/],
    ['>a\nACGTACGTé\n', /line 2: "é" does not belong/],
    [
      `>${'x'.repeat(1_500_000)}\nACGT\n`,
      /line 1: the header line is longer than the limit of 1 MB/,
    ],
    ['>a\n>b\n', /every record is empty/],
    [FASTQ.slice(0, -4), /line 10: FASTQ record "two" is cut off/],
    [FASTQ.replace('+two', '+three'), /line 9: .* names another record/],
    [`${FASTQ.trimEnd()}II\n`, /line 10: the qualities .* not as many/],
    [GENBANK.slice(0, -3), /GenBank record "two" is cut off/],
    [GENBANK.replace('\n//\n', '\n'), /line 10: GenBank record "one" is cut off/],
    [GENBANK.replace(/ORIGIN\n.*/, 'CONTIG      join(A:1..20)'), /line 1: .*"one" has no sequence/],
    [GENBANK.replace('20 bp', '21 bp'), /has 20 letters, but its LOCUS line says 21/],
    [GENBANK + FASTA, /line 16: a GenBank record should start here/],
  ])('case %#', async (text, message) => {
    await expect(readContent(text)).rejects.toThrow(message);
  });
});
