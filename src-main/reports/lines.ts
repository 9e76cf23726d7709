import { printable } from '../common/printable.ts';
import { RowBytes, textOf } from './rowBytes.ts';
import type { RowFormat } from './rowFormat.ts';
import { asObject, type Cell, type Format, type Table } from './table.ts';

const FASTA_WIDTH = 80;
/** Keeps the place of a FASTA record's number. No printable text holds it. */
const NUMBER_MARK = '\0';

/** Each library is loaded only for the format that needs it. */
export async function rowFormat(
  { columns, metadata = [] }: Table,
  format: Format,
  raw = false,
): Promise<RowFormat> {
  if (format === 'table') return (await import('./aligned.ts')).alignedFormat(columns);
  if (format === 'csv' || format === 'tsv')
    return (await import('./delimited.ts')).delimitedFormat(columns, format, raw);
  const byRow = (text: (row: Row) => string): RowFormat => ({
    header: '',
    write: (row, into) => into.add(text(asObject(columns, row))),
  });
  if (format === 'bed') return byRow((row) => bedLine(row, metadata));
  if (format === 'jsonl') return byRow((row) => `${JSON.stringify(row)}\n`);
  let number = 0;
  const add = (written: string): string => written.replaceAll(NUMBER_MARK, () => String(++number));
  return { ...byRow(fastaRecord), inOrder: { add, end: () => '' } };
}

/** A table as text, in pieces of whole lines. */
export async function formatLines(
  table: Table,
  format: Format,
  raw = false,
): Promise<Iterable<string>> {
  return pieces(table, await rowFormat(table, format, raw));
}

function* pieces({ rows }: Table, { header, write, inOrder }: RowFormat): Generator<string> {
  const written = new RowBytes();
  const take = (): string => inOrder?.add(textOf(written.take())) ?? textOf(written.take());
  yield header;
  for (const row of rows) {
    write(row, written);
    if (written.isFull) yield take();
  }
  yield take() + (inOrder?.end() ?? '');
}

type Row = Record<string, Cell>;

const oneWord = (cell: Cell): string => printable(String(cell)).replaceAll(' ', '_');

function fastaRecord({ left, match, right, ...others }: Row): string {
  const details = Object.entries(others).map(([name, cell]) => `${name}=${oneWord(cell)}`);
  const letters = printable(`${left}${match}${right}`);
  const lines = letters.match(new RegExp(`.{1,${FASTA_WIDTH}}`, 'gu')) ?? [];
  return `>context_${NUMBER_MARK} ${details.join(' ')}\n${lines.join('\n')}\n`;
}

function bedLine(row: Row, metadata: string[]): string {
  const { record, start, end, name, pattern, mismatches, edits, strand } = row;
  const more = metadata.map((column) => `\t${printable(String(row[column])) || '.'}`).join('');
  const sign = strand === undefined ? '.' : strand === 'plus' ? '+' : '-';
  return `${printable(String(record))}\t${Number(start) - 1}\t${end}\t${oneWord(name || pattern)}\t${mismatches ?? (typeof edits === 'number' ? edits : 0)}\t${sign}${more}\n`;
}
