import { buffer } from 'node:stream/consumers';
import { AmbitError } from '../../common/errors.ts';
import { shownPath } from '../files/fileChunks.ts';
import { documentKind, isWebPage } from '../files/formats.ts';
import { members } from '../files/members.ts';
import { type Notices, quoted } from '../files/notices.ts';
import { textPieces } from '../files/textFile.ts';
import type { TextDecoding } from '../text/textDecoding.ts';

/** A file's text, or one sheet of a workbook as TSV. */
export interface TableText {
  /** The file and the sheet, for messages. */
  shown: string;
  sheet?: string;
  /** Lines end in LF. To be read before the next table is asked for. */
  pieces: AsyncIterable<string> | Iterable<string>;
}

/** The text of a table or list, however it is packed or encoded; of a workbook, each sheet's. */
export async function* tableTexts(
  path: string,
  notices: Notices,
  decoding: TextDecoding,
  shown = shownPath(path),
): AsyncGenerator<TableText> {
  let files = 0;
  const file = {
    path,
    input: path,
    name: shown,
    label: shown,
    explicit: true,
    size: undefined,
    encoding: decoding.encoding,
  };
  for await (const member of members([file], notices)) {
    if (++files > 1) throw new AmbitError(`${shown} holds several files. Unpack the one to read.`);
    const kind = documentKind(member.head) ?? (isWebPage(member.head) && 'a web page');
    if (kind && member.head.startsWith('PK') && !/^PK[^]{28}mimetype/.test(member.head)) {
      const { workbookSheets } = await import('./workbook.ts');
      for (const { sheet, text } of await workbookSheets(await buffer(member.bytes), shown))
        yield { shown: `${shown}, sheet ${quoted(sheet)}`, sheet, pieces: [text] };
    } else if (kind) {
      throw new AmbitError(`${shown} is ${kind}. Save its content as CSV, TSV or .xlsx.`);
    } else yield { shown, pieces: textPieces({ ...member, path: shown }, decoding) };
  }
}
