import { textLetters } from '../history/textLetters.ts';
import type { SourceRecord } from '../records.ts';
import type { TextDecoding } from '../text/textDecoding.ts';
import { isTextDocument } from './formats.ts';
import type { Member } from './members.ts';
import type { Notices } from './notices.ts';
import { readTextLetters } from './textFile.ts';

/** A text file or a word processor's document, as one record. */
export async function readTextRecord(
  member: Member,
  decoding: TextDecoding,
  notices: Notices,
): Promise<SourceRecord> {
  const { name, label, head } = member;
  const letters = isTextDocument(head, name)
    ? textLetters(
        await (await import('../documents/readDocument.ts')).readDocument(member, notices),
      )
    : await readTextLetters(member, decoding);
  return {
    name,
    description: '',
    letters,
    circular: false,
    metadata: { file: label },
    isFile: true,
  };
}
