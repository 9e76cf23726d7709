import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { afterAll, describe, expect, it } from 'vitest';
import {
  WORKBOOK_ROW_LIMIT,
  writeWorkbook,
  type WorkbookSheet,
} from '../../src-main/reports/workbook.ts';

const folder = mkdtempSync(join(tmpdir(), 'ambit-workbook-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function written(...sheets: WorkbookSheet[]) {
  const path = join(folder, 'written.xlsx');
  await writeWorkbook(path, sheets);
  const files = unzipSync(readFileSync(path));
  const part = (name: string) => strFromU8(files[`xl/${name}.xml`]);
  const strings: string[] = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => {
    strings.push(
      text.replace(/_x([0-9a-fA-F]{4})_/g, (_, hex) => String.fromCharCode(parseInt(hex, 16))),
    );
  });
  parser.write(part('sharedStrings')).close();
  const sheet = part('worksheets/sheet1');
  const cells = Array.from(sheet.matchAll(/<c ([^>]*)><v>(.*?)<\/v>/g), ([, attributes, value]) => {
    if (attributes.includes('t="s"')) return strings[Number(value)];
    return attributes.includes('t="b"') ? value === '1' : Number(value);
  });
  return { part, sheet, cells };
}

describe('writeWorkbook', () => {
  it('keeps text as text, numbers as numbers and booleans as booleans', async () => {
    const row = [
      '891e3',
      '=1+1',
      'constructor',
      '__proto__',
      ' <a&b> ',
      'x'.repeat(32_767),
      1.5,
      true,
    ];
    const columns = row.map((_, index) => `column ${index}`);
    const { cells, sheet } = await written({ name: 'Contexts', columns, rows: [row] });
    expect(cells).toEqual([...columns, ...row]);
    expect(sheet).not.toContain('<f>');
  });

  it('loses no character of any text', async () => {
    const awkward = [
      '\0',
      '\r',
      '\n',
      '\t',
      '\x7f',
      '\ufffd',
      '\ud800',
      '😀',
      '\u{1fffe}',
      '_x0041',
      '_',
    ];
    const text = fc.string({ unit: fc.constantFrom(...awkward), minLength: 1 });
    const texts = fc.sample(text, { seed: 1, numRuns: 500 });
    const { cells } = await written({ name: 'S', columns: ['a'], rows: texts.map((t) => [t]) });
    expect(cells.slice(1)).toEqual(texts);
  });

  it('has a bold, frozen header and columns that fit within reason', async () => {
    const rows = [[1, 'x'.repeat(20), 'x'.repeat(500)]];
    const { sheet, part } = await written({ name: 'S', columns: ['a', 'b', 'c'], rows });
    expect(sheet).toMatch(/<pane [^>]*ySplit="1"[^>]*state="frozen"/);
    expect(sheet).toMatch(/<c r="A1" s="\d+"/);
    expect(part('styles')).toContain('<b/>');
    expect(Array.from(sheet.matchAll(/ width="(\d+)"/g), (m) => +m[1])).toEqual([8, 23, 60]);
  });

  it('makes sheet names legal and distinct', async () => {
    const names = ['a/b', 'A:B', '', 'x'.repeat(40)];
    const { part } = await written(...names.map((name) => ({ name, columns: ['a'], rows: [] })));
    const sheets = part('workbook').matchAll(/<sheet [^>]*name="(.*?)"/g);
    expect(Array.from(sheets, (m) => m[1])).toEqual(['a b', 'A B (2)', 'Sheet', 'x'.repeat(31)]);
  });

  it.each([
    ['a long cell', ['x'.repeat(32_768)], 'row 2: .* 32,767 characters in a cell, and "left"'],
    ['endless rows', [1], `row ${WORKBOOK_ROW_LIMIT + 2}: .* rows in a sheet`],
    ['endless wide rows', Array(1000).fill(''), 'cells'],
    ['endless long rows', ['x'.repeat(30_000)], '000 characters'],
  ])('refuses %s, points to CSV and writes nothing', async (_, row, message) => {
    const path = join(folder, 'refused.xlsx');
    function* rows() {
      for (;;) yield row;
    }
    const writing = writeWorkbook(path, [{ name: 'S', columns: ['left'], rows: rows() }]);
    await expect(writing).rejects.toThrow(new RegExp(`${message}.*Use CSV`));
    expect(existsSync(path)).toBe(false);
  });

  it('names a file that it cannot write', async () => {
    const path = join(folder, 'absent', 'a.xlsx');
    const writing = writeWorkbook(path, [{ name: 'S', columns: ['a'], rows: [] }]);
    await expect(writing).rejects.toThrow(`${path}: the workbook could not be written`);
  });
});
