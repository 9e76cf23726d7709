import { detectLayout, firstFullRow, isComment, type Row, RowSplitter } from '../../tables/rows.ts';
import { quoted } from '../../files/notices.ts';
import { NAME_HEADING, PATTERN_HEADING } from '../headings.ts';
import { type ListedPattern, NO_PATTERN, type Source, TITLE } from '../listed.ts';

/** For text, a table must say that it is one: by its header, or by the file's name. */
export function textTable(
  { text, notices }: Source,
  namedAsTable: boolean,
): ListedPattern[] | undefined {
  const layout = detectLayout(text);
  const first = firstFullRow(layout);
  if (!first) return undefined;
  const rows = (): Row[] => [...new RowSplitter(layout.delimiter).split(text, true)];
  const collect = (body: Row[], header: string[], column: number): ListedPattern[] => {
    const others = [...header.keys()].filter((index) => index !== column);
    const nameColumn =
      others.find((index) => NAME_HEADING.test(header[index])) ??
      others.find((index) => body.some(({ cells }) => cells[index]));
    return body.flatMap(({ cells, line }) => {
      // A row of a single cell is a pattern that was given no name.
      if (cells.length === 1 && !header[column]) return [{ pattern: cells[0], line }];
      if (cells[column]) return [{ pattern: cells[column], name: cells[nameColumn ?? -1], line }];
      notices.add(NO_PATTERN, `line ${line}`);
      return [];
    });
  };
  const column = first.cells.findIndex((cell) => PATTERN_HEADING.test(cell));
  if (column >= 0 && (namedAsTable || first.cells.some((cell) => NAME_HEADING.test(cell)))) {
    for (const row of layout.sample)
      if (row.line < first.line && !isComment(row)) notices.add(TITLE, quoted(row.cells[0]));
    return collect(
      rows().filter(({ line }) => line > first.line),
      first.cells,
      column,
    );
  }
  if (!namedAsTable || !layout.sample.every(({ cells }) => cells.length === 2)) return undefined;
  return collect(rows(), ['', ''], 1);
}
