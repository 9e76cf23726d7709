import { AmbitError } from '../../common/errors.ts';
import { quoted } from '../files/notices.ts';
import { type DayOrder, provenOrder } from './dates.ts';
import {
  detectLayout,
  firstFullRow,
  isComment,
  type Layout,
  type Row,
  RowSplitter,
} from './rows.ts';

/** A row in which some cell is a record's name. */
export interface Candidate {
  /** Its cells joined by NUL: one small string, which keeps no hold on the file's text. */
  packed: string;
  line: number;
  /** Whether it has values beyond the header's last column. */
  overlong: boolean;
}

interface Column {
  name: string;
  unnamed: boolean;
  dayOrders: Set<DayOrder>;
  /** The candidates whose cell in this column is a name, and the numbers of those names. */
  matchedRows: number[];
  matchedIds: number[];
}

export interface TableScan {
  columns: Column[];
  headerless: boolean;
  /** Undefined if no row matches. */
  keyColumn: number | undefined;
  candidates: Candidate[];
  rowCount: number;
}

/** One pass over a table that keeps only the rows of interest, so the table may be of any size. */
export async function scanTable(
  pieces: AsyncIterable<string>,
  nameIds: ReadonlyMap<string, number>,
  path: string,
  key: string | undefined,
): Promise<TableScan> {
  let scanner: Scanner | undefined;
  for await (const piece of pieces) {
    scanner ??= new Scanner(detectLayout(piece), nameIds, path, key);
    scanner.read(piece, false);
  }
  if (!scanner) throw new AmbitError(`${path} is empty.`);
  scanner.read('', true);
  return scanner;
}

class Scanner implements TableScan {
  readonly columns: Column[];
  readonly headerless: boolean;
  readonly candidates: Candidate[] = [];
  rowCount = 0;
  private readonly splitter: RowSplitter;
  private readonly nameIds: ReadonlyMap<string, number>;
  private readonly firstLine: number;
  private readonly givenKey: number | undefined;

  constructor(layout: Layout, nameIds: ReadonlyMap<string, number>, path: string, key?: string) {
    const header = firstFullRow(layout);
    if (!header) throw new AmbitError(`${path} is empty.`);
    this.splitter = new RowSplitter(layout.delimiter);
    this.nameIds = nameIds;
    const namesIn = ({ cells }: Row): boolean[] =>
      cells.map((cell) => nameIds.has(cell.normalize()));
    const below = layout.sample.filter(({ line }) => line > header.line).map(namesIn);
    this.headerless =
      key === undefined &&
      namesIn(header).some(
        (isName, i) => isName && (below.length === 0 || below.some((row) => row[i])),
      );
    this.firstLine = header.line + (this.headerless ? 0 : 1);
    const headings = this.headerless ? new Array<string>(layout.width).fill('') : header.cells;
    // R's write.table gives the column of row names no heading at all.
    const shifted =
      headings.length === layout.width - 1 &&
      below.every((row) => row.length === layout.width) &&
      layout.sample.some(({ cells }) => cells[headings.length]) &&
      below.length > 1;
    this.columns = toColumns(shifted ? ['', ...headings] : headings);
    if (key !== undefined) this.givenKey = findColumn(this.columns, key, path);
  }

  get keyColumn(): number | undefined {
    const matches = this.columns.map(({ matchedIds }) => distinctCount(matchedIds));
    const most = matches.reduce((a, b) => Math.max(a, b));
    return most > 0 ? matches.indexOf(most) : undefined;
  }

  read(piece: string, last: boolean): void {
    for (const row of this.splitter.split(piece, last)) {
      if (row.line >= this.firstLine) this.readRow(row);
    }
  }

  private readRow(row: Row): void {
    const { columns, candidates, givenKey } = this;
    const { cells, line } = row;
    let matched = false;
    for (let i = 0; i < Math.min(cells.length, columns.length); i++) {
      const order = provenOrder(cells[i]);
      if (order) columns[i].dayOrders.add(order);
      if (givenKey !== undefined && i !== givenKey) continue;
      const id = this.nameIds.get(cells[i].normalize());
      if (id === undefined) continue;
      columns[i].matchedRows.push(candidates.length);
      columns[i].matchedIds.push(id);
      matched = true;
    }
    if (matched || !isComment(row)) this.rowCount++;
    if (!matched) return;
    const overlong = cells.splice(columns.length).some((cell) => cell !== '');
    candidates.push({ packed: cells.join('\0'), line, overlong });
  }
}

function distinctCount(ids: number[]): number {
  return Int32Array.from(ids)
    .sort()
    .filter((id, i, sorted) => i === 0 || id !== sorted[i - 1]).length;
}

/** Every column gets a name of its own, on one line. */
function toColumns(headings: string[]): Column[] {
  const taken = new Set<string>();
  return headings.map((heading, index) => {
    const wanted = heading.replace(/\s+/g, ' ').normalize() || `column${index + 1}`;
    let name = wanted;
    for (let copy = 2; taken.has(name); copy++) name = `${wanted}_${copy}`;
    taken.add(name);
    return { name, unnamed: heading === '', dayOrders: new Set(), matchedRows: [], matchedIds: [] };
  });
}

function findColumn(columns: Column[], key: string, path: string): number {
  const names = columns.map(({ name }) => name);
  const wanted = key.trim().normalize();
  const index = names.includes(wanted)
    ? names.indexOf(wanted)
    : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  if (index >= 0) return index;
  throw new AmbitError(
    `${path} has no column ${quoted(key)}. Its columns are ${names.map(quoted).join(', ')}.`,
  );
}
