import { counted } from '../../../common/words.ts';
import type { TextType } from '../../../engine/letters.ts';
import { Notices, quoted, type Wording } from '../../files/notices.ts';
import { type Row, RowSplitter } from '../../tables/rows.ts';
import { patternsOf } from '../forms.ts';
import { PATTERN_HEADING } from '../headings.ts';
import { joined, type ListedPattern, type Source } from '../listed.ts';
import { isHeading, readCell } from './patternColumns.ts';
import { textTable } from './textTable.ts';

const SKIPPED_SHEET: Wording = (n) => `Skipped ${counted(n, 'sheet')} without patterns`;

/** The patterns of every sheet that holds some. */
export async function workbookPatterns(
  sheets: Source[],
  type: TextType,
  notices: Notices,
): Promise<ListedPattern[]> {
  const tables = sheets.map((source) => ({
    source,
    rows: [...new RowSplitter('\t').split(source.text, true)],
  }));
  const clear = tables.filter(({ rows }) => holdsPatterns(rows, type));
  const patterns: ListedPattern[] = [];
  for (const [index, table] of tables.entries()) {
    const { shown, sheet = '' } = table.source;
    // Without a clear sign anywhere, the first sheet is read as a file would be.
    const isRead = clear.length > 0 ? clear.includes(table) : index === 0;
    const found = isRead ? await sheetPatterns(table.source, table.rows, type) : [];
    if (found.length === 0) notices.add(SKIPPED_SHEET, quoted(sheet));
    for (const one of found) {
      const fullerNames = [one.name, ...(one.fullerNames ?? [])].flatMap((name) => [
        name,
        name && joined(sheet, name),
      ]);
      patterns.push({
        ...one,
        source: shown,
        fullerNames,
        setting: { label: '', ...one.setting, sheet },
      });
    }
  }
  return patterns;
}

/** Notes and lists of samples have words that spell patterns too. */
function holdsPatterns(rows: Row[], type: TextType): boolean {
  const cells = rows.flatMap((row) => row.cells).filter(Boolean);
  if (type === 'text')
    return rows.slice(0, 20).some((row) => row.cells.some((cell) => PATTERN_HEADING.test(cell)));
  const isClear = (text: string): boolean =>
    type === 'dna'
      ? /^[ACGT]{6,}$/.test(text) || readCell(text, type).hasPrimer
      : /^[A-Z]{8,}$/.test(text);
  const isHeaded = (row: Row, index: number): boolean =>
    row.cells.some((cell, column) => {
      const below = rows[index + 1]?.cells[column] ?? '';
      return (
        isHeading(cell) &&
        below.length > 3 &&
        !/[a-wyz]/.test(below) &&
        readCell(below, type).isPattern
      );
    });
  return cells.some(isClear) || rows.slice(0, 20).some(isHeaded);
}

async function sheetPatterns(
  source: Source,
  rows: Row[],
  type: TextType,
): Promise<ListedPattern[]> {
  const columns = new Set(
    rows.flatMap(({ cells }) => [...cells.keys()].filter((index) => cells[index])),
  );
  if (columns.size > 1) {
    if (type !== 'text') return patternsOf(source, type);
    return textTable({ ...source, text: source.text.replaceAll('\t\n', '\n') }, true) ?? [];
  }
  // One column is a list, whatever punctuation its cells have.
  const lines = new Array<string>(rows.at(-1)?.line ?? 0).fill('');
  for (const { cells, line } of rows) lines[line - 1] = cells.join('');
  if (type !== 'text') return patternsOf({ ...source, text: lines.join('\n') }, type);
  const listed = rows.map(({ line }) => ({ pattern: lines[line - 1], line }));
  return listed.slice(listed.length > 1 && PATTERN_HEADING.test(listed[0].pattern) ? 1 : 0);
}
