import stringWidth from 'string-width';
import { printable } from '../common/printable.ts';
import type { RowFormat } from './rowFormat.ts';
import type { Cell } from './table.ts';

/** Widths come from this many rows at a time, so that a table of any size streams. */
const ROWS_AT_ONCE = 2000;

type Measured = [shown: string | number, width: number];

function measured(cell: Cell): Measured {
  const text = printable(String(cell));
  return [typeof cell === 'number' ? cell : text, stringWidth(text)];
}

/** A table for a terminal. Left flanks and numbers stand to the right, so matches line up. */
export function alignedFormat(columns: string[]): RowFormat {
  const widths = columns.map(() => 0);
  const toRight = columns.map((name) => name === 'left');
  const waiting = [columns.map(measured)];
  function line(row: Measured[]): string {
    const padded = row.map(([shown, width], i) => {
      const padding = ' '.repeat(widths[i] - width);
      return toRight[i] ? padding + shown : shown + padding;
    });
    return `${padded.join('  ').trimEnd()}\n`;
  }
  function flush(): string {
    for (const row of waiting) {
      row.forEach(([shown, width], i) => {
        widths[i] = Math.max(widths[i], width);
        toRight[i] ||= typeof shown === 'number';
      });
    }
    return waiting.splice(0).map(line).join('');
  }
  function add(written: string): string {
    let lines = '';
    for (const row of JSON.parse(`[${written.slice(0, -1)}]`) as Measured[][])
      if (waiting.push(row) === ROWS_AT_ONCE) lines += flush();
    return lines;
  }
  return {
    header: '',
    write: (row, into) => into.add(`${JSON.stringify(row.map(measured))},`),
    inOrder: { add, end: flush },
  };
}
