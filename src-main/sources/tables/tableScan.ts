import { isMissing } from '../../common/missing.ts';
import { type DayOrder, provenOrder } from './dates.ts';
import { bitOf, type RecordKeys } from './recordKeys.ts';
import { isComment, type Row } from './rows.ts';

/** The first row in which a column holds some key. */
export interface Hit {
  /** Its cells joined by NUL: one small string, which keeps no hold on the file's text. */
  packed: string;
  line: number;
  /** Whether it has values beyond the header's last column. */
  overlong: boolean;
  /** How many rows hold the key, and where the second is. */
  rows: number;
  secondLine: number;
  /** Whether those rows differ, so that the key does not tell which is meant. */
  ambiguous: boolean;
}

export interface Column {
  name: string;
  unnamed: boolean;
  dayOrders: Set<DayOrder>;
  /** Its first distinct values. */
  examples: string[];
  /** The least value, or undefined if one is no whole number. */
  leastWhole: number | undefined;
  hits: Map<number, Hit>;
  /** The bits of the rules that have a hit. */
  rules: number;
  /** For each column of record names, the hits of it together with this one as the file. */
  pairs: Map<number, Map<number, Hit>>;
}

const EXAMPLES = 3;
const WHOLE = /^\d+(\.0)?$/;
const [FILE, NAME] = [bitOf('file'), bitOf('name')];

export const pairKey = (file: number, name: number): number => file * 2 ** 26 + name;

/** Keeps only the first row for each key of a record, so the table may be of any size. */
export class TableScan {
  readonly columns: Column[] = [];
  headerless = false;
  rowCount = 0;
  readonly keys: RecordKeys;

  constructor(keys: RecordKeys) {
    this.keys = keys;
  }

  /** Every column gets a name of its own, on one line. */
  addColumn(heading: string): void {
    const { columns } = this;
    const wanted = heading.replace(/\s+/g, ' ').normalize() || `column${columns.length + 1}`;
    let name = wanted;
    for (let copy = 2; columns.some((column) => column.name === name); copy++)
      name = `${wanted}_${copy}`;
    columns.push({
      name,
      unnamed: heading === '',
      dayOrders: new Set(),
      examples: [],
      leastWhole: Infinity,
      hits: new Map(),
      rules: 0,
      pairs: new Map(),
    });
  }

  addRow(row: Row): void {
    const { columns, keys } = this;
    const cells = row.cells.slice(0, columns.length);
    const found: { column: number; key: number }[] = [];
    for (let column = 0; column < cells.length; column++)
      for (const key of keys.inCell(cells[column])) found.push({ column, key });
    if (found.length === 0 && isComment(row)) return;
    this.rowCount++;
    cells.forEach((cell, i) => describe(columns[i], cell));
    if (found.length === 0) return;

    const packed = cells.slice(0, cells.findLastIndex(Boolean) + 1).join('\0');
    const overlong = row.cells.some((cell, i) => i >= columns.length && cell !== '');
    const note = (hits: Map<number, Hit>, key: number): void => {
      const hit = hits.get(key);
      if (!hit)
        return void hits.set(key, {
          packed,
          line: row.line,
          overlong,
          rows: 1,
          secondLine: 0,
          ambiguous: false,
        });
      hit.rows++;
      hit.secondLine ||= row.line;
      hit.ambiguous ||= hit.packed !== packed;
    };
    for (const { column, key } of found) {
      const { hits, pairs } = columns[column];
      note(hits, key);
      columns[column].rules |= keys.rulesOf(key);
      if (!(keys.rulesOf(key) & FILE)) continue;
      for (const other of found) {
        if (other.column === column || !(keys.rulesOf(other.key) & NAME)) continue;
        const both = pairs.get(other.column) ?? new Map<number, Hit>();
        pairs.set(other.column, both);
        note(both, pairKey(key, other.key));
      }
    }
  }
}

function describe(column: Column, cell: string): void {
  if (cell === '') return;
  const order = provenOrder(cell);
  if (order) column.dayOrders.add(order);
  const { examples, leastWhole } = column;
  if (examples.length < EXAMPLES && !examples.includes(cell)) examples.push(cell);
  if (leastWhole !== undefined && !isMissing(cell))
    column.leastWhole = WHOLE.test(cell) ? Math.min(leastWhole, Number(cell)) : undefined;
}
