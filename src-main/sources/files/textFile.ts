import { AmbitError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Letters } from '../../engine/letters.ts';
import { textLetters } from '../history/textLetters.ts';
import type { TextDecoding } from '../text/textDecoding.ts';
import { unixLines } from './encoding.ts';
import type { Member } from './members.ts';

/** A string cannot hold the longest record, so files are decoded in pieces. */
const PIECE_BYTES = 1 << 26;

/** A file's text, in one piece unless it is very long. */
export async function* textPieces(
  { bytes, path }: Member,
  decoding: TextDecoding,
): AsyncGenerator<string> {
  function decode(piece: Buffer): string {
    const text = decoding.decode(piece, path);
    if (text === undefined) throw new AmbitError(`${path} is a binary file, not text.`);
    return text;
  }
  let held: Buffer[] = [];
  let size = 0;
  for await (const chunk of unixLines(bytes)) {
    const cut = cutIn(chunk, size);
    if (cut >= 0) {
      yield decode(Buffer.concat([...held, chunk.subarray(0, cut)]));
      held = [];
      size = 0;
    }
    held.push(chunk.subarray(Math.max(0, cut)));
    size += chunk.length;
  }
  yield decode(Buffer.concat(held));
}

/** Only a line break is between characters in every encoding; without one, UTF-8 is assumed. */
function cutIn(chunk: Buffer, heldBytes: number): number {
  if (heldBytes < PIECE_BYTES) return -1;
  if (heldBytes < 2 * PIECE_BYTES) return chunk.indexOf('\n');
  return chunk.findIndex((byte) => byte >> 6 !== 2);
}

export async function readTextLetters(member: Member, decoding: TextDecoding): Promise<Letters> {
  const pieces: Letters[] = [];
  let length = 0;
  for await (const text of textPieces(member, decoding)) {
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
