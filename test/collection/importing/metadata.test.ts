import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attachMetadata } from '../../../src-main/collection/importing/attachMetadata.ts';
import { readInfo } from '../../../src-main/collection/querying/info.ts';
import { build } from '../../../src-main/library.ts';
import { writeFiles } from '../../support/files.ts';
import { scratch, using } from '../../support/scratch.ts';

const LETTERS = 'ACGTTGCAAGGCTA';
const fileOf = (name, text) => writeFiles(scratch(), { [name]: text })[0];
const fastaOf = (headers, name = 'in.fa', letters = LETTERS) =>
  fileOf(name, headers.map((header) => `>${header}\n${letters}\n`).join(''));

async function imported(input, { table, ...options } = {}) {
  const output = options.output ?? join(scratch(), 'c.ambit');
  const summary = await build({
    inputs: [input],
    metadata: table && fileOf('t.csv', table),
    output,
    ...options,
  });
  return { ...summary, output, notices: summary.notices.join(' ') };
}

const valuesOf = (path, field) =>
  using(path, (collection) =>
    collection.absent('TTTTTT', { fields: [field] }).map((row) => Object.values(row)[2]),
  );

test.each([
  [
    ['V/a b|E1|2021-01-05', 'V/a c|E2|2022-03-XX', 'V/d|E3|unknown'],
    ['2021-01-05', '2022-03', ''],
  ],
  [
    ['a|2021-09-09|2021-01-05', 'b|2022-09-09|'],
    ['2021-01-05', ''],
  ],
  [
    ['a|25/03/2021', 'b|02/04/2021'],
    ['2021-03-25', '2021-04-02'],
  ],
  [
    ['a|2021-01-05|x', 'b|y|2022-01-05'],
    ['2021-01-05', '2022-01-05'],
  ],
  [
    ['a|2019', 'b|2020.5'],
    ['2019', '2020-07-02'],
  ],
  [
    ['a [collection_date=05-Jan-2021]', 'b'],
    ['2021-01-05', ''],
  ],
  [
    ['a|E1|2021-01-02', 'b|2021-02-02|2021-06-01'],
    ['2021-01-02', '2021-02-02'],
  ],
])('the headers %j have dates', async (headers, dates) => {
  const { output, notices } = await imported(fastaOf(headers));
  expect(await valuesOf(output, 'date')).toEqual(dates);
  expect(notices).toContain(readInfo(output).date_field);
});

test('numbers in headers are no dates, and tags take no field that every record has', async () => {
  const { output } = await imported(fastaOf(['a|29903 file=x', 'b|2019 sample=y']));
  expect(readInfo(output)).toMatchObject({
    date_field: null,
    fields: ['file', 'part1', 'part2', 'file_tag', 'sample_tag', 'header', 'sample'],
  });
});

test('a header can make its record circular', async () => {
  const { output, notices } = await imported(fastaOf(['1 circular=true', '2 circular=false']));
  expect(await using(output, (collection) => [...collection.locate('GCTAACGT')])).toMatchObject([
    { record: '1' },
  ]);
  expect(notices).toContain('Read 1 record as circular');
});

test("a table's values come before the headers', which fill its blanks with a notice", async () => {
  const table = 'id,Host\na,cow\nb,\n';
  const { output, notices } = await imported(fastaOf(['a host=Bos', 'b host=Sus']), { table });
  expect(await valuesOf(output, 'Host')).toEqual(['cow', 'Sus']);
  expect(notices).toContain('Filled 1 blank of "Host"');
});

test.each([
  ['Release date,Isolation date', 'Isolation date'],
  ['Sample submission date,Collection_Date', 'Collection_Date'],
  ['Release.date,Collection.date', 'Collection.date'],
  ['biosample.status.when,biosample.collectionDate', 'biosample.collectionDate'],
  ['biosample.status.when,biosample.lastUpdated', 'header_date'],
  ['collection date,date', 'date'],
  ['Collection Year,Collection Date', 'Collection Date'],
  ['releaseDate,year', 'year'],
  ['releaseDate,updateDate', 'header_date'],
])('of %s and a date in the header, dates come from %s', async (headings, chosen) => {
  const table = `id,${headings}\na,2024-01-02,1998-02-03\n`;
  const together = await imported(fastaOf(['a|2000-01-01']), { table });
  const { output } = await imported(fastaOf(['a|2000-01-01']));
  const later = await attachMetadata(output, { metadata: fileOf('t.csv', table) });
  expect([together.output, output].map((path) => readInfo(path).date_field)).toEqual([
    chosen,
    chosen,
  ]);
  for (const notices of [together.notices, later.notices.join()])
    expect(notices).toContain(`dates come from "${chosen}"`);
});

test('dates of release give way to later ones of collection, and to the choice of the user', async () => {
  const { output, notices } = await imported(fastaOf(['a']), {
    table: 'id,released\na,2024-01-02\n',
  });
  expect(notices).toContain('long after a sample was taken');
  await attachMetadata(output, { metadata: fileOf('t.csv', 'id,collected\na,1998\n') });
  expect(await valuesOf(output, 'date')).toEqual(['1998']);
  await attachMetadata(output, { dateField: 'released' });
  expect(await valuesOf(output, 'date')).toEqual(['2024-01-02']);
});

test('dates that were text become dates once a table corrects them', async () => {
  const { output } = await imported(fastaOf(['a']), { table: 'id,date\na,02/04/2021\n' });
  await attachMetadata(output, { metadata: fileOf('t.csv', 'id,date\na,2021-04-02\n') });
  expect(readInfo(output).date_field).toBe('date');
});

test('fields can be renamed or left out', async () => {
  const { output, notices } = await imported(fastaOf(['a|S1|x']), {
    renameFields: { part2: 'sample' },
    skipFields: ['part1', 'PART3', 'nope'],
  });
  expect([readInfo(output).fields, await valuesOf(output, 'sample')]).toEqual([
    ['file', 'sample', 'header'],
    ['S1'],
  ]);
  expect(notices).toContain('no new field "nope"');
});

test.each([
  ['s1', 's1', 'b.fa', LETTERS, true],
  ['ZZ000001.1 old words', 'ZZ000001.1 |new words', 'b.fa', LETTERS, true],
  ['1 depth=2', '1 depth=2', 'a.fasta', LETTERS, true],
  ['1 depth=2', '1 depth=2', 'b.fa', LETTERS, false],
  ['V/South Africa/1|E1', 'V/South Korea/2|E2', 'b.fa', LETTERS, false],
  ['s1', 's1', 'b.fa', 'ACGTTGCAAGGCTT', false],
  ['1001', '1001', 'b.fa', LETTERS, true],
  ['A_MP', 'A_MP', 'b.fa', LETTERS, false],
  ['s1', 's2', 'b.fa', LETTERS, false],
])(
  'after %j in a.fa, %j in %s with %s is a repeat: %s',
  async (first, second, file, letters, isRepeat) => {
    for (const skipDuplicates of [false, true]) {
      const { output } = await imported(fastaOf([first], 'a.fa'));
      const { records, notices } = await imported(fastaOf([second, 'new'], file, letters), {
        output,
        append: true,
        skipDuplicates,
      });
      expect([records, /(Kept|Skipped) 1 repeat/.test(notices)]).toEqual([
        isRepeat && skipDuplicates ? 1 : 2,
        isRepeat,
      ]);
    }
  },
);

test('repeats are skipped within one import too, and what is left keeps its own fields', async () => {
  const { output } = await imported(fastaOf(['a n=1', 'a n=1', 'b n=2']), { skipDuplicates: true });
  expect(
    await imported(fastaOf(['b n=2']), { output, append: true, skipDuplicates: true }),
  ).toMatchObject({ records: 0 });
  await imported(fastaOf(['b n=2', 'c n=3']), { output, append: true, skipDuplicates: true });
  expect(await valuesOf(output, 'n')).toEqual(['1', '2', '3']);
});

test("a package's report and a flat file's qualifiers are metadata, and a broken report costs only a notice", async () => {
  const report = (text) => {
    const folder = scratch();
    writeFiles(folder, {
      'data/data_report.jsonl': text,
      'data/genomic.fna': `>ZZ000001.1 a\n${LETTERS}\n`,
    });
    return imported(folder);
  };
  const { output } = await report(
    '{"accession":"ZZ000001.1","releaseDate":"2024-01-02","isolate":{"collectionDate":"2021"}}\n',
  );
  expect(await valuesOf(output, 'date')).toEqual(['2021']);
  expect(await report('{"accession":')).toMatchObject({
    records: 1,
    notices: expect.stringContaining("Left out the package's report"),
  });

  const source = `     source          1..14\n${' '.repeat(21)}/collection_date="05-Jan-2021"\n`;
  const flat = await imported(
    fileOf(
      'a.gb',
      `LOCUS       a 14 bp\nFEATURES             Location/Qualifiers\n${source}ORIGIN\n 1 ${LETTERS}\n//\n`,
    ),
  );
  expect(await valuesOf(flat.output, 'date')).toEqual(['2021-01-05']);
});

test('the name of a text file gives no fields', async () => {
  const { output } = await imported(fileOf('a circular=true.txt', 'Some words, of a kind.'));
  expect(readInfo(output).fields).toEqual(['file']);
});

test("a reference's name, which samples have with other letters, makes no repeat of another sample", async () => {
  const folder = scratch();
  writeFiles(folder, {
    'a.fa': '>ZZ000001.1\nACGTTGCAAGGCTT\n',
    'b.fa': `>ZZ000001.1\n${LETTERS}\n`,
    'c.fa': `>ZZ000001.1\n${LETTERS}\n`,
  });
  expect(await imported(folder, { skipDuplicates: true })).toMatchObject({
    records: 3,
    notices: expect.stringContaining("another sample's"),
  });
});

test('a key that looks like a date stays as it is', async () => {
  const { output } = await imported(fastaOf(['a'], '25-03-2021.fa'), {
    table: 'sample,x\n25-03-2021,1\n',
  });
  expect(await valuesOf(output, 'sample')).toEqual(['25-03-2021']);
});
