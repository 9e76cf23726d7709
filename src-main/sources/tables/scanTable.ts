import { AmbitError, Cancelled } from '../../common/errors.ts';
import { findHeader } from './findHeader.ts';
import { isJsonLines, JsonLines } from './jsonLines.ts';
import type { RecordKeys } from './recordKeys.ts';
import { detectLayout, RowSplitter } from './rows.ts';
import { TableScan } from './tableScan.ts';
import type { TableText } from './tableText.ts';

type Reader = (piece: string, last: boolean) => void;

/** One pass over a table. Where a key was named, it has a header. */
export async function scanTable(
  { pieces, shown }: TableText,
  keys: RecordKeys,
  keyIsNamed: boolean,
  signal?: AbortSignal,
): Promise<TableScan> {
  const scan = new TableScan(keys);
  let read: Reader | undefined;
  for await (const piece of pieces) {
    if (signal?.aborted) throw new Cancelled();
    read ??= isJsonLines(piece)
      ? jsonReader(scan, shown)
      : delimitedReader(scan, piece, shown, keyIsNamed);
    read(piece, false);
  }
  if (!read) throw new AmbitError(`${shown} is empty.`);
  read('', true);
  return scan;
}

function jsonReader(scan: TableScan, shown: string): Reader {
  const lines = new JsonLines(shown, (heading) => scan.addColumn(heading));
  return (piece, last) => {
    for (const row of lines.split(piece, last)) scan.addRow(row);
  };
}

function delimitedReader(
  scan: TableScan,
  start: string,
  shown: string,
  keyIsNamed: boolean,
): Reader {
  const layout = detectLayout(start);
  const { header, headerless } = findHeader(layout, scan.keys, keyIsNamed) ?? {};
  if (!header) throw new AmbitError(`${shown} is empty.`);
  scan.headerless = headerless ?? false;
  const below = layout.sample.filter(({ line }) => line > header.line).map(({ cells }) => cells);
  const headings = scan.headerless ? new Array<string>(layout.width).fill('') : header.cells;
  // R's write.table gives the column of row names no heading at all.
  const shifted =
    headings.length === layout.width - 1 &&
    below.every((row) => row.length === layout.width) &&
    layout.sample.some(({ cells }) => cells[headings.length]) &&
    below.length > 1;
  for (const heading of shifted ? ['', ...headings] : headings) scan.addColumn(heading);

  const splitter = new RowSplitter(layout.delimiter);
  const firstLine = header.line + (scan.headerless ? 0 : 1);
  return (piece, last) => {
    for (const row of splitter.split(piece, last)) if (row.line >= firstLine) scan.addRow(row);
  };
}
