import { printable } from '../common/printable.ts';
import { asObjects, type Cell, type Format, type Table } from './table.ts';

const FASTA_WIDTH = 80;

/** A table as lines of text. Each library is loaded only for the format that needs it. */
export async function formatLines(
  table: Table,
  format: Format,
  raw = false,
): Promise<Iterable<string>> {
  if (format === 'table') return (await import('./aligned.ts')).alignedLines(table);
  if (format === 'csv' || format === 'tsv')
    return (await import('./delimited.ts')).delimitedLines(table, format, raw);
  if (format === 'bed') return eachRow(table, (row) => bedLine(row, table.metadata ?? []));
  return eachRow(table, format === 'jsonl' ? jsonLine : fastaRecord);
}

type Row = Record<string, Cell>;

function* eachRow(table: Table, write: (row: Row, number: number) => string): Generator<string> {
  let number = 0;
  for (const row of asObjects(table)) yield write(row, ++number);
}

function jsonLine(row: Row): string {
  return `${JSON.stringify(row)}\n`;
}

const oneWord = (cell: Cell): string => printable(String(cell)).replaceAll(' ', '_');

function fastaRecord({ left, match, right, ...others }: Row, number: number): string {
  const details = Object.entries(others).map(([name, cell]) => `${name}=${oneWord(cell)}`);
  const letters = printable(`${left}${match}${right}`);
  const lines = letters.match(new RegExp(`.{1,${FASTA_WIDTH}}`, 'gu')) ?? [];
  return `>context_${number} ${details.join(' ')}\n${lines.join('\n')}\n`;
}

function bedLine(row: Row, metadata: string[]): string {
  const { record, start, end, name, pattern, mismatches, strand } = row;
  const more = metadata.map((column) => `\t${printable(String(row[column])) || '.'}`).join('');
  const sign = strand === undefined ? '.' : strand === 'plus' ? '+' : '-';
  return `${printable(String(record))}\t${Number(start) - 1}\t${end}\t${oneWord(name || pattern)}\t${mismatches ?? 0}\t${sign}${more}\n`;
}
