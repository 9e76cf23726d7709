import { stringify } from 'csv-stringify/sync';
import type { Cell, Table } from './table.ts';

const FORMULA = /^[=+\-@\t\r]/;

/** RFC 4180, with CRLF for CSV and LF for TSV. Unless `raw`, no text cell can run as a formula. */
export function* delimitedLines(
  { columns, rows }: Table,
  format: 'csv' | 'tsv',
  raw: boolean,
): Generator<string> {
  const [delimiter, ending] = format === 'csv' ? [',', '\r\n'] : ['\t', '\n'];
  const plainCell = `(?![=+@${format === 'csv' ? '\\t' : ''}-])[^"\\r\\n${delimiter}]*`;
  const plainRow = new RegExp(`^${plainCell}(?:${delimiter}${plainCell}){${columns.length - 1}}$`);
  const defuse = (cell: Cell): string =>
    !raw && typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : String(cell);
  function line(row: Cell[]): string {
    // Nearly every row needs no quoting, and joining is several times faster than the library.
    const joined = row.join(delimiter);
    if (plainRow.test(joined)) return joined + ending;
    return stringify([row.map(defuse)], {
      delimiter,
      record_delimiter: ending,
      quoted_match: /[\r\n]/,
    });
  }
  yield line(columns);
  for (const row of rows) yield line(row);
}
