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

/**
 * Splits CSV and its kin into rows, passing over blank ones. Stray quotation marks stay as they
 * are: in TSV they are seldom meant as quoting, and must not swallow the rows that follow.
 */
export class RowSplitter {
  private readonly delimiter: string;
  private readonly quotedCell: RegExp;
  private rest = '';
  private line = 1;

  constructor(delimiter: string) {
    this.delimiter = delimiter;
    this.quotedCell = new RegExp(` *"([^"]*(?:""[^"]*)*)" *?(?=[${delimiter}\\n]|$)`, 'y');
  }

  /** The rows of the next piece of text; near its end they wait for the one after, if any. */
  *split(piece: string, last: boolean): Generator<Row> {
    const text = this.rest + piece;
    const stop = last ? text.length : text.lastIndexOf('\n', text.length - LONGEST_ROW);
    let at = 0;
    while (at < stop) {
      const { line } = this;
      let end = endOfLine(text, at);
      const plain = text.slice(at, end);
      let cells: string[] = [];
      if (plain.includes('"')) end = this.splitQuoted(text, at, cells);
      else cells = plain.split(this.delimiter);
      for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
      const declares = line === 1 && DECLARATION.test(`${plain}\n`);
      if (!declares && cells.some((cell) => cell !== '')) yield { cells, line };
      at = end + 1;
      this.line++;
    }
    this.rest = text.slice(at);
  }

  /** Fills `cells` and returns where the row ends. */
  private splitQuoted(text: string, start: number, cells: string[]): number {
    for (let at = start; ; at++) {
      this.quotedCell.lastIndex = at;
      const inner = this.quotedCell.exec(text)?.[1];
      if (inner !== undefined && inner.length < LONGEST_ROW) {
        at = this.quotedCell.lastIndex;
        cells.push(inner.replaceAll('""', '"'));
        if (inner.includes('\n')) this.line += inner.split('\n').length - 1;
      } else {
        const from = at;
        while (at < text.length && text[at] !== this.delimiter && text[at] !== '\n') at++;
        cells.push(text.slice(from, at));
      }
      if (text[at] !== this.delimiter) return at;
    }
  }
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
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
