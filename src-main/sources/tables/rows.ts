import { CsvError, parse } from 'csv-parse/sync';

export interface Row {
  /** Trimmed. */
  cells: string[];
  line: number;
}

const DELIMITERS = ['\t', ',', ';', '|'];
const SAMPLE_CHARACTERS = 1 << 18;
const SAMPLE_ROWS = 200;
/** A quotation mark that is not closed within this distance is an ordinary character. */
const LONGEST_ROW = 1 << 20;
/** Excel's way to name the delimiter. */
const DECLARATION = /^"?sep=(.)"?[\t,;]*\n/i;
const BATCH_ROWS = 200;
/** Stands in for a stray quotation mark while parsing. A file that holds it is refused as binary. */
const STRAY_QUOTE = '\0';

/**
 * Splits CSV and its kin into rows, passing over blank ones. Stray quotation marks stay as they
 * are: in TSV they are seldom meant as quoting, and must not swallow the rows that follow.
 */
export class RowSplitter {
  private readonly delimiter: string;
  private rest: Buffer = Buffer.alloc(0);
  private line = 1;

  constructor(delimiter: string) {
    this.delimiter = delimiter;
  }

  /** The rows of the next piece of text; near its end they wait for the one after, if any. */
  *split(piece: string, last: boolean): Generator<Row> {
    const isStart = this.line === 1 && this.rest.length === 0;
    const text = Buffer.from(isStart ? piece.replace(DECLARATION, '\n') : piece);
    this.rest = isStart ? text : Buffer.concat([this.rest, text]);
    while (this.rest.length > 0) {
      const end = this.rest.indexOf('\n', LONGEST_ROW) + 1;
      if (end === 0 && !last) return;
      yield* this.parseBatch(this.rest.subarray(0, end || undefined));
    }
  }

  /** Takes the first rows of `bytes`, with which the rest starts, or hides a mark in their way. */
  private parseBatch(bytes: Buffer): Row[] {
    const rows: Row[] = [];
    const firstLine = this.line;
    let used = 0;
    try {
      parse(bytes, {
        delimiter: this.delimiter,
        record_delimiter: '\n',
        relax_column_count: true,
        relax_quotes: true,
        // This also makes text after a closing mark an error, which is how a stray one shows.
        trim: true,
        to: BATCH_ROWS,
        on_record: (record, info) => {
          const cells = record.map((cell) => cell.replaceAll(STRAY_QUOTE, '"').trim());
          if (cells.some((cell) => cell !== '')) rows.push({ cells, line: this.line });
          this.line = firstLine + info.lines;
          used = info.bytes;
          return null;
        },
      });
      // A last line of nothing but spaces is no record.
      used ||= bytes.length;
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      // Even with relax_quotes, csv-parse lets a cell that starts with a stray mark span rows.
      if (used === 0) bytes.write(STRAY_QUOTE, bytes.indexOf('"', Number(error.bytes)));
    }
    this.rest = this.rest.subarray(used);
    return rows;
  }
}

export interface Layout {
  delimiter: string;
  /** The usual number of cells in a row: 1 if the text is no table. */
  width: number;
  /** The first rows. */
  sample: Row[];
}

/** The delimiter is the one that gives the most rows the same number of cells. */
export function detectLayout(text: string): Layout {
  const head = text.slice(0, SAMPLE_CHARACTERS);
  const declared = DECLARATION.exec(head)?.[1] ?? '';
  const layouts = (DELIMITERS.includes(declared) ? [declared] : DELIMITERS).map((delimiter) => {
    const sample: Row[] = [];
    for (const row of new RowSplitter(delimiter).split(head, true)) {
      if (sample.push(row) === SAMPLE_ROWS) break;
    }
    const rowsOfWidth = new Map<number, number>();
    for (const { cells } of sample.filter((row) => row.cells.length > 1 && !isComment(row))) {
      rowsOfWidth.set(cells.length, (rowsOfWidth.get(cells.length) ?? 0) + 1);
    }
    const [width, agreeing] = [...rowsOfWidth].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [
      1, 0,
    ];
    // Rows may leave off their empty last cells, so a delimiter in the header and below counts too.
    const divided = [...rowsOfWidth.values()].reduce((sum, rows) => sum + rows, 0);
    const score = delimiter === '\t' ? 2 * divided : agreeing + divided;
    return { delimiter, width, sample, score };
  });
  return layouts.reduce((best, layout) => (layout.score > best.score ? layout : best));
}

export function isComment({ cells }: Row): boolean {
  return /^#(\s|#|$)/.test(cells[0]);
}

/** The header, or failing one the first row of data: titles and notes above it fill fewer cells. */
export function firstFullRow({ sample, width }: Layout): Row | undefined {
  // The corner above a column of row names is often empty.
  const filled = ({ cells }: Row): number =>
    cells.filter((cell, i) => cell !== '' || i === 0).length;
  const rows = sample.filter((row) => !isComment(row));
  const fullest = Math.min(width, Math.max(...rows.map(filled)));
  return (
    rows.find(
      (row) =>
        2 * filled(row) > fullest && row.cells.length >= width - 1 && !row.cells[0].endsWith(':'),
    ) ?? rows[0]
  );
}
