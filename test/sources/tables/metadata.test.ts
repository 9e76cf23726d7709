import { gzipSync } from 'node:zlib';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMetadata } from '../../../src-main/sources/tables/metadata.ts';
import { RowSplitter } from '../../../src-main/sources/tables/rows.ts';
import { type Content, fileOf, utf16 } from '../files/scratch.ts';

const TABLE = 'country,id,date\nEspaña,b,2021-03-25\nUSA,a,2021-04-02\n';
const FIELDS = [
  { name: 'country', values: ['USA', 'España'], isDate: false },
  { name: 'date', values: ['2021-04-02', '2021-03-25'], isDate: true },
];

const join = (table: Content, names = ['a', 'b'], key?: string) =>
  readMetadata(fileOf(table), names, key);

async function column(heading: string, values: string[]) {
  const names = values.map((_, i) => `r${i}`);
  const rows = values.map((value, i) => `r${i}\t${value}\n`).join('');
  const { fields, notices } = await join(`id\t${heading}\n${rows}`, names);
  return { ...fields[0], notices };
}

describe('a metadata table', () => {
  it.each<[string, Content]>([
    ['commas', TABLE],
    ['tabs', TABLE.replaceAll(',', '\t')],
    ['semicolons and CRLF', TABLE.replaceAll(',', ';').replaceAll('\n', '\r\n')],
    ['a sep= line', `sep=;\n${TABLE.replaceAll(',', ';')}`],
    ['a byte-order mark', `\ufeff${TABLE}`],
    ['UTF-16', utf16(`\ufeff${TABLE}`)],
    ['Windows-1252', Buffer.from(TABLE, 'latin1')],
    ['gzip', gzipSync(TABLE)],
    ['a title', `Samples of 2021\n\n${TABLE}`],
    ['a padded title and a note', `Samples,,\nExported:,today,\n,,\n${TABLE}`],
    ['comments', `# by lab, site, day\n${TABLE}`],
    ['blank rows', TABLE.replaceAll('\n', '\n,,\n\n')],
    ['empty columns', TABLE.replace(/^(.+)$/gm, ',$1,,')],
    ['quotes and padding', TABLE.replace(/[^,\n]+/g, ' "$&" ')],
  ])('gives the same fields with %s', async (_, table) => {
    expect((await join(table)).fields).toEqual(FIELDS);
  });

  it('gives a row to every record of its name, and counts what is left over', async () => {
    const { fields, notices } = await join('id,x\na,1\na,2\nq,3\nr,4\n', ['a', 'z', 'a']);
    expect(fields[0].values).toEqual(['1', '', '1']);
    expect(notices).toEqual([
      'Ignored 1 metadata row with the same key as an earlier one (line 3).',
      'No record matches 2 metadata rows.',
      'No metadata row matches 1 record ("z").',
    ]);
  });

  it('is joined on the column that names the most records, unless a key is given', async () => {
    const table = 'Parent,id\na,b\na,a\n';
    expect((await join(table)).fields[0].name).toBe('Parent');
    expect((await join(table, ['a'], 'parent')).fields).toMatchObject([
      { name: 'id', values: ['b'] },
    ]);
  });

  it('names the columns that have no heading or a repeated one', async () => {
    const namesOf = async (table: string) => (await join(table)).fields.map(({ name }) => name);
    expect(await namesOf('a,1\nb,2\n')).toEqual(['column2']);
    expect(await namesOf('"",x,x\na,1,2\n')).toEqual(['x', 'x_2']);
    expect(await namesOf('x\ty\na\t1\t2\nb\t3\t4\n')).toEqual(['x', 'y']);
  });

  it('keeps stray quotation marks without losing rows', async () => {
    expect((await join('id\tx\na\t"5 inch\nb\t3" or "4"\n')).fields[0].values).toEqual([
      '"5 inch',
      '3" or "4"',
    ]);
  });

  it('keeps quoted cells and line numbers around a stray quotation mark', () => {
    const text = 'sep=,\n"é, b","5 inch,c\n\n"two\nlines","Big" lab\nlast,"\n  ';
    expect([...new RowSplitter(',').split(text, true)]).toEqual([
      { cells: ['é, b', '"5 inch', 'c'], line: 2 },
      { cells: ['two\nlines', '"Big" lab'], line: 4 },
      { cells: ['last', '"'], line: 6 },
    ]);
  });

  it.each<[Content, string | undefined, RegExp]>([
    ['', undefined, /input is empty/],
    ['id,x\nq,1\n', undefined, /no row matches a record: no column holds names such as "a" or "b"/],
    [TABLE, 'strain', /no column "strain". Its columns are "country", "id", "date"/],
    [TABLE, 'country', /column "country" does not hold names/],
    ['id,x\na,1\nb,Korea, South\n', undefined, /line 3: the row has more cells/],
    ['id\na\n', undefined, /has only names/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), undefined, /Excel file. Save its content as CSV/],
  ])('is refused by cause (%#)', async (table, key, message) => {
    await expect(join(table, ['a', 'b'], key)).rejects.toThrow(message);
  });

  it('is split into the cells that a CSV writer was given', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,;"\n é') }).map((text) => `x${text}x`);
    fc.assert(
      fc.property(fc.array(fc.array(cell, { minLength: 1 })), (rows) => {
        expect(
          [...new RowSplitter(',').split(stringify(rows), true)].map(({ cells }) => cells),
        ).toEqual(rows);
      }),
      { seed: 7 },
    );
  });

  it('gives the same rows when its text comes in pieces', () => {
    const text = `a,"${'b\n'.repeat(500)}",c\n`.repeat(3000);
    const splitter = new RowSplitter(',');
    const pieces = [text.slice(0, 700), text.slice(700, 2_000_000), text.slice(2_000_000)];
    const rows = pieces.flatMap((piece, i) => [...splitter.split(piece, i === 2)]);
    expect(rows).toEqual([...new RowSplitter(',').split(text, true)]);
    expect(rows).toHaveLength(3000);
  });
});

describe('dates', () => {
  it.each([
    '2021/3/25',
    '2021-03-25T10:00:00Z',
    '25.03.2021',
    '25/03/21',
    '3/25/2021 9:05 AM',
    '25-Mar-2021',
    'Thursday, March 25, 2021',
    '20210325',
    '44280',
    '2021年3月25日',
  ])('may be written %s', async (value) => {
    expect(await column('collection_date', [value])).toMatchObject({
      values: ['2021-03-25'],
      isDate: true,
    });
  });

  it('may be partial or missing', async () => {
    const { values, notices } = await column('when', [
      '2021',
      '2021-03-XX',
      '2021-XX-XX',
      'Mar-2021',
      '?',
      'not collected',
    ]);
    expect({ values, notices }).toEqual({
      values: ['2021', '2021-03', '2021', '2021-03', '', ''],
      notices: [],
    });
  });

  it('take the order of day and month from any row, matched or not', async () => {
    expect((await column('date', ['02/04/2021', '25/03/2021'])).values[0]).toBe('2021-04-02');
    expect((await join('id,date\na,02/04/2021\nq,03/25/2021\n', ['a'])).fields[0].values).toEqual([
      '2021-02-04',
    ]);
  });

  it.each([[['02/04/2021']], [['25/03/2021', '03/25/2021']]])(
    'stay text where %j leaves the order open',
    async (values) => {
      expect(await column('date', values)).toMatchObject({
        values,
        isDate: false,
        notices: [expect.stringContaining('Day and month are ambiguous')],
      });
    },
  );

  it('are left out with a notice where impossible', async () => {
    expect(await column('date', ['2021-02-30', '2021-02-28'])).toMatchObject({
      values: ['', '2021-02-28'],
      notices: [expect.stringContaining('"2021-02-30"')],
    });
  });

  it.each(['2021', '29903', '1.2.21', '1234.5', 'Marburg 12'])(
    'do not include %s under another heading',
    async (value) => {
      expect(await column('length', [value])).toMatchObject({ values: [value], isDate: false });
    },
  );
});
