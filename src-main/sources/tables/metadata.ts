import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import { shownPath } from '../files/fileChunks.ts';
import { Notices, quoted, type Wording } from '../files/notices.ts';
import { readDates } from './dates.ts';
import { type Candidate, scanTable, type TableScan } from './tableScan.ts';
import { tableText } from './tableText.ts';

interface MetadataField {
  name: string;
  /** One for each record, empty where it has none. */
  values: string[];
  /** If so, the values are ISO dates, perhaps only a year or a year and month. */
  isDate: boolean;
}

const UNMATCHED_ROWS: Wording = (n) => `No record matches ${counted(n, 'metadata row')}`;
const UNMATCHED_RECORDS: Wording = (n) => `No metadata row matches ${counted(n, 'record')}`;
const REPEATED_ROWS: Wording = (n) =>
  `Ignored ${counted(n, 'metadata row')} with the same key as an earlier one`;
const NO_HEADER: Wording = () =>
  'The metadata table has no header row, so its columns are numbered';

/** Joins a CSV or TSV table to records by name, on the column `key` or the one that fits best. */
export async function readMetadata(
  path: string,
  names: readonly string[],
  key?: string,
): Promise<{ fields: MetadataField[]; notices: string[] }> {
  const shown = shownPath(path);
  const notices = new Notices();
  const nameIds = new Map<string, number>();
  // Equal names share the number of the first, and so its row.
  const idOfRecord = names.map((name, index) => {
    const normal = name.normalize();
    const id = nameIds.get(normal);
    if (id === undefined) nameIds.set(normal, index);
    return id ?? index;
  });
  const scan = await scanTable(tableText(path, notices), nameIds, shown, key);
  const { columns, keyColumn } = scan;
  if (keyColumn === undefined) {
    const where = key === undefined ? 'no column holds' : `column ${quoted(key)} does not hold`;
    const examples = names.slice(0, 2).map(quoted).join(' or ');
    throw new AmbitError(`${shown}: no row matches a record: ${where} names such as ${examples}.`);
  }
  if (scan.headerless) notices.add(NO_HEADER);

  const rowOfId = joinRows(scan, keyColumn, names.length, shown, notices);
  const values = columns.map(() => new Array<string>(names.length).fill(''));
  for (const [record, id] of idOfRecord.entries()) {
    const cells = rowOfId[id]?.packed.split('\0');
    if (!cells) notices.add(UNMATCHED_RECORDS, quoted(names[record]));
    else cells.forEach((cell, column) => (values[column][record] = cell));
  }

  const dateNotices: string[] = [];
  const fields = columns.flatMap(({ name, unnamed, dayOrders }, column): MetadataField[] => {
    if (column === keyColumn || (unnamed && values[column].every((value) => value === '')))
      return [];
    const dates = readDates(name, values[column], dayOrders, (text) => dateNotices.push(text));
    return [{ name, values: dates ?? values[column], isDate: dates !== undefined }];
  });
  if (fields.length === 0) {
    throw new AmbitError(
      `${shown} has only names. Separate its columns by commas, semicolons or tabs.`,
    );
  }
  return { fields, notices: [...notices.sentences(), ...dateNotices] };
}

function joinRows(
  { candidates, rowCount, columns }: TableScan,
  keyColumn: number,
  idCount: number,
  shown: string,
  notices: Notices,
): (Candidate | undefined)[] {
  const rowOfId = new Array<Candidate | undefined>(idCount).fill(undefined);
  const { matchedRows, matchedIds } = columns[keyColumn];
  for (const [index, id] of matchedIds.entries()) {
    const row = candidates[matchedRows[index]];
    if (row.overlong) {
      throw new AmbitError(
        `${shown}, line ${row.line}: the row has more cells than the header's ${columns.length}. Put quotation marks around values that hold the delimiter.`,
      );
    }
    if (rowOfId[id]) notices.add(REPEATED_ROWS, `line ${row.line}`);
    else rowOfId[id] = row;
  }
  if (rowCount > matchedIds.length)
    notices.add(UNMATCHED_ROWS, undefined, rowCount - matchedIds.length);
  return rowOfId;
}
