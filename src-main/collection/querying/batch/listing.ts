import { RowBytes } from '../../../reports/rowBytes.ts';
import type { RowFormat } from '../../../reports/rowFormat.ts';
import type { Format, Table } from '../../../reports/table.ts';
import { absentTable } from '../absentTable.ts';
import { contextTable, type ContextTableOptions } from '../contextTable.ts';
import { occurrenceTable } from '../occurrenceTable.ts';
import type { Request } from '../request.ts';

/** Which table to write and how, as data that can be posted to a thread. */
export interface Listing {
  content: 'contexts' | 'occurrences' | 'absent';
  shape: ContextTableOptions & { fields?: string[] };
  format: Format;
  raw?: boolean;
}

/** Is kept up to date for whoever shows progress. */
export interface RowCount {
  rows: number;
}

export function tableOf(request: Request, { content, shape, format }: Listing): Table {
  if (content === 'contexts') return contextTable(request, shape);
  if (content === 'absent') return absentTable(request, shape);
  return occurrenceTable(request, { fields: shape.fields, positionsOnly: format === 'bed' });
}

/** Pieces of whole rows. Every row before a failure is given, wherever the pieces end. */
export function* writtenRows(
  { rows }: Table,
  { write }: RowFormat,
  count: RowCount,
): Generator<Uint8Array> {
  const written = new RowBytes();
  try {
    for (const row of rows) {
      write(row, written);
      count.rows++;
      if (written.isFull) yield written.take();
    }
  } catch (error) {
    if (written.length > 0) yield written.take();
    throw error;
  }
  if (written.length > 0) yield written.take();
}
