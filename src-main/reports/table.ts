export type Cell = string | number | boolean;

/** Rows are made as they are read, so a table of any size streams. */
export interface Table {
  columns: string[];
  rows: Iterable<Cell[]>;
  /** The columns of metadata that were asked for, which BED adds to its own. */
  metadata?: string[];
}

export const CONTEXT_FORMATS = ['table', 'csv', 'tsv', 'jsonl', 'fasta'] as const;
export const OCCURRENCE_FORMATS = ['table', 'csv', 'tsv', 'jsonl', 'bed'] as const;
export const LINEAGE_FORMATS = ['table', 'csv', 'tsv', 'jsonl', 'html'] as const;
export type Format = (typeof CONTEXT_FORMATS)[number] | (typeof OCCURRENCE_FORMATS)[number];

export function asObject(columns: string[], row: Cell[]): Record<string, Cell> {
  const object: Record<string, Cell> = {};
  for (let i = 0; i < columns.length; i++) object[columns[i]] = row[i];
  return object;
}

export function* asObjects({ columns, rows }: Table): Generator<Record<string, Cell>> {
  for (const row of rows) yield asObject(columns, row);
}
