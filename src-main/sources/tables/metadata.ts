import { AmbitError } from '../../common/errors.ts';
import type { JoinRule, JoinSummary } from '../../common/joins.ts';
import { counted, findName } from '../../common/words.ts';
import { shownPath } from '../files/fileChunks.ts';
import { Notices, quoted, type Wording } from '../files/notices.ts';
import type { RecordLabels } from '../headers/identity.ts';
import { TextDecoding } from '../text/textDecoding.ts';
import { best, chooseJoin, type Join, type JoinWish } from './chooseJoin.ts';
import type { DayOrder } from './dates.ts';
import { noMatch } from './noMatch.ts';
import { RecordKeys } from './recordKeys.ts';
import { scanTable } from './scanTable.ts';
import type { Hit, TableScan } from './tableScan.ts';
import { tableTexts } from './tableText.ts';

export interface TableField {
  name: string;
  /** One for each record, empty where it has none. */
  values: string[];
  /** The orders of day and month that any row proves. */
  dayOrders: ReadonlySet<DayOrder>;
  /** A key is a name, however much it looks like a date. */
  isKey: boolean;
}

export interface Metadata {
  fields: TableField[];
  join: JoinSummary;
  /** All of the table's columns. */
  columns: string[];
  /** 1 for each record that has a row. */
  matched: Uint8Array;
  notices: string[];
}

export interface MetadataOptions {
  /** A column, or for `file+name` two with a comma between. */
  key?: string;
  rule?: JoinRule;
  encoding?: string;
  /** What to call the file in messages. */
  shown?: string;
  /** Whether it is as it should be that many rows, or many records, have no partner. */
  partial?: 'rows' | 'records';
  signal?: AbortSignal;
}

const UNMATCHED_ROWS: Wording = (n) => `No record matches ${counted(n, 'metadata row')}`;
const UNMATCHED_RECORDS: Wording = (n) => `No metadata row matches ${counted(n, 'record')}`;
const REPEATED_ROWS: Wording = (n) =>
  `Ignored ${counted(n, 'metadata row')} with the same key as an earlier one`;
const SHARED_ROWS: Wording = (n) =>
  `Gave ${counted(n, 'record')} the row of one with the same name in another file; a column of file names would tell them apart`;
const NO_HEADER: Wording = () =>
  'The metadata table has no header row, so its columns are numbered';
const OTHER_SHEETS: Wording = (n) => `Left out ${counted(n, 'other sheet')} of the workbook`;

/** Joins a table to records, on the sheet, the column and the rule that fit best unless they are given. */
export async function readMetadata(
  path: string,
  records: readonly RecordLabels[],
  options: MetadataOptions = {},
): Promise<Metadata> {
  const { key, rule, shown: file = shownPath(path) } = options;
  const notices = new Notices();
  const decoding = new TextDecoding(options.encoding);
  const keys = new RecordKeys(records);
  const tables = [];
  for await (const table of tableTexts(path, notices, decoding, file)) {
    const scan = await scanTable(table, keys, key !== undefined, options.signal);
    const wish: JoinWish = { rule, columns: key === undefined ? undefined : findKey(scan, key) };
    const join = wish.columns?.length === 0 ? undefined : chooseJoin(scan, wish);
    const merit = join ? [2, ...join.merit] : [Number(wish.columns?.length !== 0), scan.rowCount];
    tables.push({ ...table, scan, wish, join, merit });
  }
  const chosen = best(tables);
  if (!chosen) throw new AmbitError(`${file} is empty.`);
  const { shown, scan, wish, join } = chosen;
  const columns = scan.columns.map(({ name }) => name);
  if (wish.columns?.length === 0) {
    throw new AmbitError(
      `${shown} has no column ${quoted(key ?? '')}. Its columns are ${columns.map(quoted).join(', ')}.`,
    );
  }
  if (!join) {
    // Garbled names match nothing.
    const error = noMatch(shown, scan, wish);
    error.message = [error.message, ...decoding.notices()].join(' ');
    throw error;
  }
  for (const other of tables)
    if (other !== chosen) notices.add(OTHER_SHEETS, quoted(other.sheet ?? ''));
  if (scan.headerless) notices.add(NO_HEADER);

  const rows = records.map((_, record) => join.rowOf(record));
  checkRows(rows, scan, join, { ...options, shown }, notices);
  const fields = fieldsOf(rows, scan, join);
  if (fields.every(({ isKey }) => isKey)) {
    throw new AmbitError(
      `${shown} has only names. Separate its columns by commas, semicolons or tabs.`,
    );
  }
  const matched = Uint8Array.from(rows, (row) => Number(row !== undefined));
  return {
    fields,
    join: {
      table: shown,
      key: join.columns.map((column) => columns[column]),
      rule: join.rule,
      matched: matched.reduce((sum, has) => sum + has, 0),
      records: records.length,
    },
    columns,
    matched,
    notices: [...decoding.notices(), ...notices.sentences()],
  };
}

/** Empty if the table lacks it. */
function findKey({ columns }: TableScan, key: string): number[] {
  const names = columns.map(({ name }) => name);
  const indexOf = (heading: string): number =>
    names.indexOf(findName(names, heading.trim().normalize()) ?? '');
  const found = indexOf(key) >= 0 ? [indexOf(key)] : key.split(',').map(indexOf);
  return found.includes(-1) ? [] : found;
}

function checkRows(
  rows: (Hit | undefined)[],
  { columns, keys, rowCount }: TableScan,
  { rule }: Join,
  { shown, partial }: MetadataOptions,
  notices: Notices,
): void {
  const owners = new Map<number, RecordLabels>();
  let used = 0;
  for (const [record, row] of rows.entries()) {
    if (!row) continue;
    const { name, file } = keys.records[record];
    const owner = owners.get(row.line);
    if (rule === 'name' && owner && owner.file !== file) notices.add(SHARED_ROWS, quoted(name));
    if (owner) continue;
    owners.set(row.line, keys.records[record]);
    if (row.overlong) {
      throw new AmbitError(
        `${shown}, line ${row.line}: the row has more cells than the header's ${columns.length}. Put quotation marks around values that hold the delimiter.`,
      );
    }
    if (row.rows > 1) notices.add(REPEATED_ROWS, `line ${row.secondLine}`, row.rows - 1);
    used += row.rows;
  }
  if (rowCount > used && partial !== 'rows')
    notices.add(UNMATCHED_ROWS, undefined, rowCount - used);
  for (const [record, row] of partial === 'records' ? [] : rows.entries()) {
    const { name, file } = keys.records[record];
    if (!row)
      notices.add(
        UNMATCHED_RECORDS,
        quoted(rule === 'file' ? file : rule === 'file+name' ? `${file}: ${name}` : name),
      );
  }
}

function fieldsOf(rows: (Hit | undefined)[], { columns }: TableScan, join: Join): TableField[] {
  const values = columns.map(() => new Array<string>(rows.length).fill(''));
  for (const [record, row] of rows.entries())
    row?.packed.split('\0').forEach((cell, column) => (values[column][record] = cell));
  // A key that only repeats what the record has is no field; one that is part of it is.
  const repeats = (name: string, column: number): boolean => {
    const place = join.columns.indexOf(column);
    if (place < 0 || /^sample$/i.test(name)) return false;
    return join.rule === 'name' || join.rule === 'header' || place === 1 || /^file$/i.test(name);
  };
  return columns.flatMap(({ name, unnamed, dayOrders }, column) =>
    repeats(name, column) || (unnamed && values[column].every((value) => value === ''))
      ? []
      : [{ name, values: values[column], dayOrders, isKey: join.columns.includes(column) }],
  );
}
