import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Letters } from '../../engine/letters.ts';
import { decodeText, textLetters } from '../history/textLetters.ts';
import { unixLines } from './encoding.ts';
import type { Member } from './members.ts';
import { type Notices, type Wording } from './notices.ts';

const GUESSED_ENCODING: Wording = (n) =>
  `Read ${counted(n, 'file')} as Windows-1252, not being valid UTF-8; if letters look wrong, save as UTF-8`;

/** A string cannot hold the longest record, so files are decoded in pieces. */
const PIECE_BYTES = 1 << 26;

/** A file's text, in one piece unless it is very long. */
export async function* textPieces(
  { bytes, path }: Member,
  notices: Notices,
): AsyncGenerator<string> {
  let anyGuessed = false;
  function decode(piece: Buffer): string {
    const decoded = decodeText(piece);
    if (!decoded) throw new AmbitError(`${path} is a binary file, not text.`);
    anyGuessed ||= decoded.guessed;
    return (decoded.guessed && decodeMixed(piece)) || decoded.text;
  }
  let held: Buffer[] = [];
  let size = 0;
  for await (const chunk of unixLines(bytes)) {
    const characterStart = size < PIECE_BYTES ? -1 : chunk.findIndex((byte) => byte >> 6 !== 2);
    if (characterStart >= 0) {
      yield decode(Buffer.concat([...held, chunk.subarray(0, characterStart)]));
      held = [];
      size = 0;
    }
    held.push(chunk.subarray(Math.max(0, characterStart)));
    size += chunk.length;
  }
  yield decode(Buffer.concat(held));
  if (anyGuessed) notices.add(GUESSED_ENCODING, path);
}

/** UTF-8 with a few stray bytes keeps its sound characters. Undefined if it is mostly not UTF-8. */
function decodeMixed(bytes: Buffer): string | undefined {
  let balance = 0;
  const text = bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const decoded = decodeText(Buffer.from(run, 'latin1'));
    balance += decoded?.guessed ? -1 : 1;
    return decoded?.text ?? run;
  });
  return balance >= 0 ? text : undefined;
}

export async function readTextLetters(member: Member, notices: Notices): Promise<Letters> {
  const pieces: Letters[] = [];
  let length = 0;
  for await (const text of textPieces(member, notices)) {
    const piece = textLetters(text);
    pieces.push(piece);
    if ((length += piece.length) > LIMITS.recordLetters) {
      throw new AmbitError(
        `${member.path} is longer than the limit of a billion letters a record.`,
      );
    }
  }
  if (pieces.length === 1) return pieces[0];
  const wide = pieces.some((piece) => piece instanceof Uint32Array);
  const letters = wide ? new Uint32Array(length) : new Uint8Array(length);
  for (const piece of pieces.reverse()) letters.set(piece, (length -= piece.length));
  return letters;
}
