import { AmbitError } from '../../common/errors.ts';
import { shownPath } from '../files/fileChunks.ts';
import { documentKind, isWebPage } from '../files/formats.ts';
import { members } from '../files/members.ts';
import type { Notices } from '../files/notices.ts';
import { textPieces } from '../files/textFile.ts';

/** The text of a table or list, however it is packed or encoded, with lines ending in LF. */
export async function* tableText(path: string, notices: Notices): AsyncGenerator<string> {
  const shown = shownPath(path);
  let files = 0;
  const file = { path, name: shown, label: shown, explicit: true, size: undefined };
  for await (const member of members([file], notices)) {
    if (++files > 1) throw new AmbitError(`${shown} holds several files. Unpack the one to read.`);
    const kind = documentKind(member.head) ?? (isWebPage(member.head) && 'a web page');
    if (kind) throw new AmbitError(`${shown} is ${kind}. Save its content as CSV or TSV.`);
    yield* textPieces(member, notices);
  }
}
