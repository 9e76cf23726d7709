import stringWidth from 'string-width';
import { printable } from '../common/printable.ts';
import type { Cell, Table } from './table.ts';

/** Widths come from this many rows at a time, so that a table of any size streams. */
const ROWS_AT_ONCE = 2000;

/** A table for a terminal. Left flanks and numbers stand to the right, so matches line up. */
export function* alignedLines({ columns, rows }: Table): Generator<string> {
  const widths = columns.map(() => 0);
  const toRight = columns.map((name) => name === 'left');
  let waiting: Cell[][] = [columns];
  function* flush(): Generator<string> {
    const texts = waiting.map((row) => row.map((cell) => printable(String(cell))));
    waiting = [];
    for (const row of texts)
      row.forEach((text, i) => (widths[i] = Math.max(widths[i], stringWidth(text))));
    for (const row of texts) {
      const padded = row.map((text, i) => {
        const padding = ' '.repeat(widths[i] - stringWidth(text));
        return toRight[i] ? padding + text : text + padding;
      });
      yield `${padded.join('  ').trimEnd()}\n`;
    }
  }
  for (const row of rows) {
    row.forEach((cell, i) => (toRight[i] ||= typeof cell === 'number'));
    if (waiting.push(row) === ROWS_AT_ONCE) yield* flush();
  }
  yield* flush();
}
