import { gzipSync } from 'node:zlib';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { readMetadata } from '../../../src-main/sources/tables/metadata.ts';
import { RowSplitter } from '../../../src-main/sources/tables/rows.ts';
import { type Content, fileOf, utf16 } from '../files/scratch.ts';

const TABLE = 'country,id,date\nEspaña,b,2021-03-25\nUSA,a,2021-04-02\n';
const FIELDS = [
  { name: 'country', values: ['USA', 'España'] },
  { name: 'date', values: ['2021-04-02', '2021-03-25'] },
];

const join = (table: Content, names = ['a', 'b'], key?: string) =>
  readMetadata(
    fileOf(table),
    names.map((name) => ({ name, description: '', file: 'in.fa' })),
    { key },
  );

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
    expect((await join(table)).fields).toMatchObject(FIELDS);
  });

  it('takes the order of day and month from any row, matched or not', async () => {
    const { fields } = await join('id,date\na,02/04/2021\nq,03/25/2021\n', ['a']);
    expect([...fields[0].dayOrders]).toEqual(['monthFirst']);
  });

  it('may be the sheet of a workbook that matches', async () => {
    const day = { type: Date, format: 'dd/mm/yyyy' };
    const sheets = [
      { sheet: 'Read me', data: [['Fill in', 'each row']] },
      {
        sheet: 'Samples',
        data: [
          ['country', 'id', 'date', 'ct', 'time'],
          [
            'España',
            'b',
            { ...day, value: new Date('2021-03-25') },
            0.1 + 0.2,
            { value: 0.4375, format: 'hh:mm' },
          ],
          [],
          ['USA', 'a', { ...day, value: new Date('2021-04-02') }, '5" or\nmore'],
        ],
      },
    ];
    const { fields, notices, join: how } = await join(await writeWorkbook(sheets).toBuffer());
    expect(fields).toMatchObject([
      ...FIELDS,
      { name: 'ct', values: ['5" or more', '0.3'] },
      { values: ['', '10:30:00'] },
    ]);
    expect([how.table, notices]).toEqual([
      expect.stringMatching(/sheet "Samples"$/),
      ['Left out 1 other sheet of the workbook ("Read me").'],
    ]);
  });

  it('is refused where a cell of its workbook is damaged', async () => {
    const parts = unzipSync(
      await writeWorkbook([
        ['id', 'x'],
        ['a', 'Kenya'],
      ]).toBuffer(),
    );
    const stored = Buffer.from(zipSync(parts, { level: 0 }));
    expect((await join(stored)).fields[0].values).toEqual(['Kenya', '']);
    stored.write('T', stored.indexOf('Kenya'));
    await expect(join(stored)).rejects.toThrow(/checksum/);
  });

  it('may be JSON Lines, with nested keys and lists', async () => {
    const rows = [
      { id: 'b', at: { place: 'Peru' }, tags: ['x', 'y'], none: null },
      { id: 'a', sample: [{ name: 'host', value: 'cow' }], labs: [{ no: 1 }, { no: 2 }], ok: true },
    ];
    const { fields } = await join(rows.map((row) => `${JSON.stringify(row)}\r\n\r\n`).join(''));
    expect(fields.map(({ name, values }) => [name, ...values])).toEqual([
      ['at.place', '', 'Peru'],
      ['tags', '', 'x; y'],
      ['sample.host', 'cow', ''],
      ['labs.no', '1; 2', ''],
      ['ok', 'true', ''],
    ]);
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
    [
      'id,x\nq,1\n',
      undefined,
      /no row matches.*records are "a", "b", from "in.fa".*column "id" has "q"/,
    ],
    [TABLE, 'strain', /no column "strain". Its columns are "country", "id", "date"/],
    [TABLE, 'country', /no row matches.*column "country" has "España", "USA"/],
    ['id,x\na,1\nb,Korea, South\n', undefined, /line 3: the row has more cells/],
    ['{"id":"a"}\n{"id":"b\n', undefined, /line 2: this is not a whole JSON object/],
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
