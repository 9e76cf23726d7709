import { extname } from 'node:path';
import { isatty } from 'node:tty';
import { UsageError } from '../common/errors.ts';
import { printable } from '../common/printable.ts';
import { textOf } from '../reports/rowBytes.ts';
import type { Format } from '../reports/table.ts';
import {
  inPieces,
  writePiece,
  writePiecesTo,
  type Piece,
  type Pieces,
} from '../storage/writeLines.ts';
import { fileError } from '../storage/files.ts';
import { writeFileAtomic } from '../storage/writeFileAtomic.ts';
import { clearStatus } from './messages.ts';
import { STANDARD_OUTPUT, windowsConsole } from './terminal.ts';

const BY_EXTENSION: Record<string, string | undefined> = {
  '.csv': 'csv',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
  '.json': 'jsonl',
  '.fasta': 'fasta',
  '.fa': 'fasta',
  '.fna': 'fasta',
  '.faa': 'fasta',
  '.bed': 'bed',
  '.xlsx': 'xlsx',
  '.html': 'html',
  '.htm': 'html',
};

export interface OutputFlags<Known = Format> {
  output?: string;
  format?: Known;
  raw?: boolean;
}

export function chooseFormat<Known extends string>(
  { output, format }: OutputFlags<Known>,
  allowed: readonly Known[],
): Known | 'table' | 'tsv' {
  if (format) return format;
  if (output === undefined || output === '-') return isatty(STANDARD_OUTPUT) ? 'table' : 'tsv';
  const implied = BY_EXTENSION[extname(output).toLowerCase()] ?? 'tsv';
  const found = allowed.find((known) => known === implied);
  if (found) return found;
  throw new UsageError(
    `These results cannot be written as ${implied}. The formats are: ${allowed.join(', ')}.`,
  );
}

export async function writeOutput(pieces: Pieces, output: string | undefined): Promise<void> {
  if (output === undefined || output === '-') for await (const piece of pieces) printPiece(piece);
  else await writeFileAtomic(output, (path) => writePiecesTo(path, pieces));
  clearStatus();
}

export function print(lines: Iterable<string>): void {
  for (const piece of inPieces(lines)) printPiece(piece);
}

function printPiece(piece: Piece): void {
  try {
    const stream = windowsConsole(STANDARD_OUTPUT);
    const shown = isatty(STANDARD_OUTPUT) ? harmless(textOf(piece)) : piece;
    // Also where the rows reach the terminal through another program.
    clearStatus();
    if (stream) stream.write(shown);
    else writePiece(STANDARD_OUTPUT, shown);
  } catch (error) {
    throw fileError(error, 'write', 'to standard output');
  }
}

/** On a terminal, no format passes on an escape sequence. */
function harmless(text: string): string {
  return text.replace(/[^\t\r\n]+/g, printable);
}
