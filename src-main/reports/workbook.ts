import { writeFile } from 'node:fs/promises';
import writeXlsxFile, { type Row } from 'write-excel-file/node';
import { grouped } from '../common/words.ts';
import { AmbitError } from '../common/errors.ts';

/** Rows in one sheet, beside its header. The library builds a whole workbook in memory. */
export const WORKBOOK_ROW_LIMIT = 100_000;
/** Over all sheets, since rows may be wide and cells long. */
export const WORKBOOK_CELL_LIMIT = 2_000_000;
export const WORKBOOK_CHARACTER_LIMIT = 50_000_000;
/** Excel's own limits, in UTF-16 units. */
export const CELL_CHARACTER_LIMIT = 32_767;
const SHEET_NAME_LIMIT = 31;
/** In characters. The padding allows for bold headers and capitals. */
const WIDTH = { least: 8, most: 60, padding: 3 };

/**
 * What XML cannot hold or the library would drop, CR (which XML reads as LF), and the underscore
 * of anything that would be read as an escape, even once the character after it is escaped.
 */
const NEEDS_ESCAPE =
  /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\ufffd]|_(?=x[0-9A-Fa-f]{4})/gu;

type CellValue = string | number | boolean;

export interface WorkbookSheet {
  name: string;
  columns: string[];
  rows: Iterable<CellValue[]>;
}

/** Strings stay text, whatever they look like. Nothing is written if anything does not fit. */
export async function writeWorkbook(path: string, sheets: WorkbookSheet[]): Promise<void> {
  const size = { cells: 0, characters: 0 };
  const takenNames = new Set<string>();
  const workbook = sheets.map((sheet) => ({
    sheet: claimSheetName(sheet.name, takenNames),
    stickyRowsCount: 1,
    ...layOut(path, sheet, size),
  }));
  const bytes = await writeXlsxFile(workbook).toBuffer();
  await writeFile(path, bytes).catch((error: Error) => {
    throw new AmbitError(`${path}: the workbook could not be written (${error.message}).`);
  });
}

function layOut(
  path: string,
  { name, columns, rows }: WorkbookSheet,
  size: { cells: number; characters: number },
): { data: Row[]; columns: { width: number }[] } {
  const data: Row[] = [columns.map((title) => ({ value: escapeText(title), fontWeight: 'bold' }))];
  const longest = columns.map(({ length }) => length);
  const refuse = (limit: number, what: string): never => {
    const place = `${path}, sheet "${name}", row ${data.length + 1}`;
    throw new AmbitError(
      `${place}: a workbook holds at most ${grouped(limit)} ${what}. Use CSV instead.`,
    );
  };
  for (const row of rows) {
    if (data.length > WORKBOOK_ROW_LIMIT) refuse(WORKBOOK_ROW_LIMIT, 'rows in a sheet');
    for (const [column, value] of row.entries()) {
      const { length } = String(value);
      if (length > CELL_CHARACTER_LIMIT) {
        refuse(CELL_CHARACTER_LIMIT, `characters in a cell, and "${columns[column]}" has more`);
      }
      longest[column] = Math.max(longest[column] ?? 0, length);
      size.characters += length;
    }
    size.cells += row.length;
    if (size.cells > WORKBOOK_CELL_LIMIT) refuse(WORKBOOK_CELL_LIMIT, 'cells');
    if (size.characters > WORKBOOK_CHARACTER_LIMIT) refuse(WORKBOOK_CHARACTER_LIMIT, 'characters');
    data.push(row.map(toCell));
  }
  const widths = longest.map((length) => Math.max(WIDTH.least, length + WIDTH.padding));
  return { data, columns: widths.map((width) => ({ width: Math.min(width, WIDTH.most) })) };
}

function toCell(value: CellValue): CellValue {
  if (typeof value === 'string') return escapeText(value);
  // The format has no NaN or infinity, and one would make the whole file unreadable.
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/** The format's own escape, `_xHHHH_`, which spreadsheets turn back into the character. */
function escapeText(text: string): string {
  // The library looks strings up in a plain object, where `constructor` is already taken.
  if (text in Object.prototype) return escapeUnits(text[0]) + text.slice(1);
  return text.replace(NEEDS_ESCAPE, escapeUnits);
}

function escapeUnits(text: string): string {
  return text.replace(/[^]/g, (unit) => {
    return `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  });
}

/** Excel wants short names, distinct in any case, and without some punctuation. */
function claimSheetName(wanted: string, taken: Set<string>): string {
  const legal = wanted.replace(/[[\]/\\:*?\p{Cc}]/gu, ' ');
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? '' : ` (${copy})`;
    const short = legal.slice(0, SHEET_NAME_LIMIT - suffix.length);
    const name = (short.replace(/^[' ]+|[' ]+$/g, '') || 'Sheet') + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}
