import { stringify } from 'csv-stringify/sync';
import type { RowBytes } from './rowBytes.ts';
import type { RowFormat } from './rowFormat.ts';
import type { Cell } from './table.ts';

const FORMULA = /^[=+\-@\t\r]/;
const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const STARTS_FORMULA = Uint8Array.from(ASCII, (letter) => Number(FORMULA.test(letter)));
const CARRIAGE_RETURN = 13;
const LINE_FEED = 10;
const QUOTE = 34;
const ZERO = 48;
const MOST_COUNT = 0x7fffffff;

/** RFC 4180, with CRLF for CSV and LF for TSV. Unless `raw`, no text cell can run as a formula. */
export function delimitedFormat(columns: string[], format: 'csv' | 'tsv', raw: boolean): RowFormat {
  const [delimiter, ending] = format === 'csv' ? [',', '\r\n'] : ['\t', '\n'];
  const delimiterByte = delimiter.charCodeAt(0);
  const needsQuotes = new RegExp(`["\\r\\n${delimiter}]`);
  function escaped(cell: Cell): string {
    const text = !raw && typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : String(cell);
    if (!needsQuotes.test(text)) return text;
    return stringify([[text]], { delimiter, eof: false, quoted_match: /[\r\n]/ });
  }
  function write(row: Cell[], into: RowBytes): void {
    for (let i = 0; i < row.length; i++) {
      const cell = row[i];
      if (typeof cell === 'number' && cell === (cell & MOST_COUNT)) addCount(cell, into);
      else if (typeof cell !== 'string' || !addPlain(cell, delimiterByte, into)) {
        into.add(escaped(cell));
        into.reserve(ending.length);
      }
      into.bytes[into.length++] = delimiterByte;
    }
    into.length--;
    if (format === 'csv') into.bytes[into.length++] = CARRIAGE_RETURN;
    into.bytes[into.length++] = LINE_FEED;
  }
  return { header: columns.map(escaped).join(delimiter) + ending, write };
}

/**
 * Nearly every cell is ASCII that needs no care, and copying it is several times faster than making
 * a line. Adds nothing and gives false for any other. Leaves room for a line's ending.
 */
function addPlain(text: string, delimiter: number, into: RowBytes): boolean {
  const size = text.length;
  into.reserve(size + 2);
  const { bytes, length } = into;
  for (let i = 0; i < size; i++) {
    const code = text.charCodeAt(i);
    if (code > 127 || code <= CARRIAGE_RETURN || code === QUOTE || code === delimiter) return false;
    bytes[length + i] = code;
  }
  if (size > 0 && STARTS_FORMULA[bytes[length]] === 1) return false;
  into.length = length + size;
  return true;
}

/** Leaves the same room. */
function addCount(count: number, into: RowBytes): void {
  let digits = 1;
  for (let rest = count; rest >= 10; rest = (rest / 10) | 0) digits++;
  into.reserve(digits + 2);
  const { bytes, length } = into;
  for (let rest = count, at = length + digits - 1; at >= length; rest = (rest / 10) | 0)
    bytes[at--] = ZERO + (rest % 10);
  into.length = length + digits;
}
