import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { FASTA, RECORDS } from '../sequences/samples.ts';
import { type Content, fileOf, folderOf, read, readContent } from './scratch.ts';

const READ = 'r1\t0\tchr\t1\t60\t4M\t*\t0\t0\tACGT\tIIII\n';

describe.each<[string, Content]>([
  ['a NEXUS file', '#NEXUS\nbegin data;\n'],
  ['a SAM file', `@HD\tVN:1.6\n${READ}`],
  ['a SAM file', READ],
  ['a BAM file', gzipSync('BAM\x01\0\0\0\0')],
  ['a CRAM file', 'CRAM\x03\0name'],
  ['a VCF file', '##fileformat=VCFv4.2\n#CHROM\tPOS\n'],
  ['a MAF alignment', 'a score=1\ns a 0 4 + 9 ACGT\n'],
  ['a PIR (NBRF) file', '>P1;a\nA protein\nMELQ*\n'],
  ['a MEGA file', '#mega\n!Title x;\n#a\nACGT\n'],
  ['an XMFA alignment', '> 1:1-4 + a.fa\nACGT\n=\n'],
  ['a 2bit file', Buffer.from('4327411a0000000001000000', 'hex')],
  ['an AB1 trace', 'ABIF\0etdir'],
])('%s', (kind, content) => {
  it('is refused by name, and in a folder skipped as an unread sequence file', async () => {
    await expect(readContent(content)).rejects.toThrow(`input is ${kind}, which Ambit does not`);
    for (const other of ['Notes', FASTA]) {
      const { files, notices } = await read(folderOf({ a: content, b: other }));
      expect([files, notices]).toEqual([1, [expect.stringMatching(/^Skipped 1 sequence file/)]]);
      expect(notices[0]).toContain(kind);
    }
  });
});

describe.each([
  ['t.csv', 'id\na\n'],
  ['t.txt', 'id\tdate\na\t2020\n'],
  ['t', 'id,place\na,"Lima, Peru"\n'],
  ['t.json.txt', '{"id":"a"}\n{"id":"b"}\n'],
])('the table %s', (name, table) => {
  it('alone is text, with a notice unless that was asked for', async () => {
    expect(await readContent(table, name)).toMatchObject({
      type: 'text',
      notices: [expect.stringMatching(/table as text.*--metadata/)],
    });
    expect((await readContent(table, name, { type: 'text' })).notices).toEqual([]);
  });

  it('beside sequences points to --metadata', async () => {
    for (const type of [undefined, 'protein'] as const) {
      await expect(read([fileOf(table, name), fileOf(FASTA)], { type })).rejects.toThrow(
        '--metadata',
      );
    }
    const { notices } = await read(folderOf({ [name]: table, 'x.fa': FASTA }));
    expect(notices).toEqual([expect.stringMatching(/^Skipped 1 table.*--metadata/)]);
  });
});

it('tells of a bare run of bases that is not read as a sequence', async () => {
  const bases = 'GATTACA'.repeat(9);
  expect((await readContent(bases)).notices.join()).toMatch(/bare sequence.*--type dna/);
  expect(await read(folderOf({ a: bases, b: FASTA }))).toMatchObject({
    records: RECORDS,
    notices: [expect.stringMatching(/^Skipped 1 sequence file/)],
  });
});

it('does not take a FASTA header for that of PIR or XMFA', async () => {
  for (const text of ['>P1;size=3\nMELQ*\n', '>1:10-13 +\nACGT\n'])
    expect((await readContent(text)).formats).toEqual(['FASTA']);
});

it.each([
  'MUSCLE\n\nSome words\nand more\n',
  'Notes on multiple sequence alignment\n\nIt is hard.\n',
  '3 4\nABCD\nEFGH\nIJKL\n',
  '2 12\nhello to the world\n',
  '2 3\n1 2 3\n4 5 6\n',
  'ID   cards are needed\nAt the door.\n',
  'S\tmall\nM\tedium or so\tx\n',
  '#Nexus of ideas\n',
  'Well, yes.\nOh, no.\n',
  '\tint a;\n\tint b;\n',
])('takes %j for ordinary text', async (text) => {
  expect(await readContent(text)).toMatchObject({ type: 'text', formats: ['Text'], notices: [] });
});
