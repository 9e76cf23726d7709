import readWorkbook from 'read-excel-file/node';
import { AmbitError } from '../../common/errors.ts';
import { Omissions } from '../compression/archiveEntry.ts';
import { unpack } from '../compression/containers.ts';
import { ByteReader, chunksOf } from '../files/byteReader.ts';
import { Notices } from '../files/notices.ts';

/** A spreadsheet shows this many digits; the rest is the noise of binary fractions. */
const SHOWN_DIGITS = 15;

/** Each sheet of an .xlsx file that has cells, as TSV in which a line is the row of that number. */
export async function workbookSheets(
  bytes: Buffer,
  path: string,
): Promise<{ sheet: string; text: string }[]> {
  await verify(bytes, path);
  const sheets = await readWorkbook(bytes).catch((error: Error) => {
    throw new AmbitError(
      `${path} is not an Excel workbook, or is damaged (${error.message}). Save its content as .xlsx, CSV or TSV.`,
    );
  });
  return sheets
    .filter(({ data }) => data.some((row) => row.some((cell) => cell !== null)))
    .map(({ sheet, data }) => ({
      sheet,
      // The last tab of a row keeps the commas of a single column from being taken as delimiters.
      text: data.map((row) => `${row.map(cellText).join('\t')}\t\n`).join(''),
    }));
}

/** The workbook reader looks at no checksum, and would take a damaged cell as it is. */
async function verify(bytes: Buffer, path: string): Promise<void> {
  const reader = new ByteReader(chunksOf(bytes));
  const omissions = new Omissions(path, new Notices());
  for await (const { chunks } of unpack('zip', {
    reader,
    omissions,
    onDisk: undefined,
    again: undefined,
  }))
    await new ByteReader(chunks).drain();
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return dateText(cell);
  if (typeof cell === 'number' && !Number.isInteger(cell))
    return String(Number(cell.toPrecision(SHOWN_DIGITS)));
  const text = String(cell ?? '').replace(/[\t\r\n\0]+/g, ' ');
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A time of day is a fraction of the spreadsheet's day zero. */
function dateText(date: Date): string {
  if (Number.isNaN(+date)) return '';
  const [day, time] = new Date(Math.round(+date / 1000) * 1000).toISOString().split('T');
  return ['1899-12-30', '1899-12-31', '1904-01-01'].includes(day) ? time.slice(0, 8) : day;
}
