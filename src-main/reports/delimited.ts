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
  const needsCare = new RegExp(`${FORMULA.source}|["\\r\\n${delimiter}]`);
  const defuse = (cell: Cell): string =>
    !raw && typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : String(cell);
  const line = (row: Cell[]): string =>
    // Nearly every row needs no quoting, and joining is several times faster than the library.
    row.some((cell) => typeof cell === 'string' && needsCare.test(cell))
      ? stringify([row.map(defuse)], {
          delimiter,
          record_delimiter: ending,
          quoted_match: /[\r\n]/,
        })
      : row.join(delimiter) + ending;
  yield line(columns);
  for (const row of rows) yield line(row);
}
