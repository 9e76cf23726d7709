import { resolve } from 'node:path';
import { AmbitError } from '../../common/errors.ts';
import { counted } from '../../common/words.ts';
import { documentKind, isTextDocument } from '../files/formats.ts';
import { type InputFile, listInputs } from '../files/listInputs.ts';
import { type Member, members } from '../files/members.ts';
import { Notices, type Wording } from '../files/notices.ts';
import { Quota } from '../files/quota.ts';
import { ReadProgress } from '../files/readProgress.ts';
import { readTextRecord } from '../files/textRecord.ts';
import { requireText } from '../history/requireText.ts';
import {
  FOLDER_DOCUMENT,
  type ReadOptions,
  type RecordStream,
  type VersionLink,
} from '../records.ts';
import { TextDecoding } from '../text/textDecoding.ts';
import { Documents } from './documents.ts';
import { dateInName } from './nameDate.ts';

/** The locks, backups and thumbnails that editors and systems leave beside documents. */
const LITTER_NAME =
  /(^|\/)(~\$[^/]*|#[^/]*#|thumbs\.db|desktop\.ini|icon\r)$|(~|\.(tmp|bak|wbk|swp|lnk))$/i;

const LITTER: Wording = (n) => `Skipped ${counted(n, 'lock, backup or system file')}`;
const UNREAD: Wording = (n) =>
  `Skipped ${counted(n, 'file')} that Ambit cannot read as text. A missing version's changes count as the next one's, so save any version as .docx or plain text`;
const EMPTY: Wording = (n) =>
  `Kept ${counted(n, 'version')} without text, where every wording counts as removed`;
const KNOWN: Wording = (n) => `Skipped ${counted(n, 'version')} that the collection has already`;
const CHANGED: Wording = (n) =>
  `Skipped ${counted(n, 'file')} with the name of a stored version but other content. Rename to add as a new version, or build again with --force`;
const NAMESAKES: Wording = (n) =>
  `Skipped ${counted(n, 'file')} with the name of an earlier version of the same document`;
const AMBIGUOUS: Wording = (n) =>
  `Took no date from ${counted(n, 'name')} in which day and month could be swapped; write YYYY-MM-DD`;

/** One record for each file, as a version of its folder's document. They are put in order when stored. */
export async function* readVersions(inputs: string[], options: ReadOptions): RecordStream {
  requireText(inputs[0], options);
  const notices = new Notices();
  const decoding = new TextDecoding(options.encoding);
  const listed = await listInputs(inputs, notices, { ...options, encoding: decoding.encoding });
  // The table often lies beside the versions that it describes.
  const table = options.table && resolve(options.table);
  const files = listed.filter((file) => resolve(file.path) !== table && !isLitter(file, notices));
  const documents = new Documents(files);
  const progress = new ReadProgress(files, options.onProgress);
  const quota = new Quota(options.enough);
  const keys = new Set<string>();

  for await (const member of members(files, notices, progress.onBytes)) {
    if (isLitter(member, notices) || !isReadable(member, notices)) continue;
    const { document, file } = documents.placeOf(member);
    // macOS and Windows spell one accented name in two ways.
    const version = linkOf(document.normalize(), file.normalize());
    if (keys.has(version.key)) {
      notices.add(NAMESAKES, member.path);
      continue;
    }
    keys.add(version.key);
    const record = await readTextRecord(member, decoding, notices);
    if (options.hasVersion?.(version.key)) {
      const isSame = options.isStoredAs?.(version.key, record.letters) ?? true;
      notices.add(isSame ? KNOWN : CHANGED, isSame ? undefined : member.path);
      continue;
    }
    const date = dateInName(file);
    if (date === null) notices.add(AMBIGUOUS, file);
    if (record.letters.every((letter) => letter <= 0x20)) notices.add(EMPTY, member.path);
    const metadata = { file, path: document, ...(date && { date }) };
    yield quota.take([{ ...record, metadata, version }]);
    if (quota.met) break;
  }
  progress.finish();
  const sentences = [...notices.sentences(), ...decoding.notices()];
  if (keys.size === 0) {
    const where = inputs.length === 1 ? inputs[0] : 'the inputs';
    throw new AmbitError([`There are no versions to read in ${where}.`, ...sentences].join(' '));
  }
  return { type: 'text', files: keys.size, formats: ['Versions'], notices: sentences };
}

function linkOf(name: string, file: string): VersionLink {
  const document = FOLDER_DOCUMENT + name;
  return { key: `${document}//${file}`, parents: [], document };
}

/** Asked before a file is opened, which a lock may forbid, and again of an archive's entries. */
function isLitter({ name, path }: Member | InputFile, notices: Notices): boolean {
  if (LITTER_NAME.test(name)) notices.add(LITTER, path);
  return LITTER_NAME.test(name);
}

function isReadable({ name, path, head, explicit }: Member, notices: Notices): boolean {
  if (isTextDocument(head, name)) return true;
  const kind = documentKind(head) ?? (head.includes('\0') && 'a binary file');
  if (kind && explicit) {
    throw new AmbitError(
      `${path} is ${kind}, which Ambit does not read. Save it as .docx or plain text.`,
    );
  }
  if (kind) notices.add(UNREAD, `${path} is ${kind}`);
  return !kind;
}
