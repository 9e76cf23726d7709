import { closeSync, openSync, writeSync } from 'node:fs';
import { AmbitError } from '../common/errors.ts';
import { errorCode, pause } from './files.ts';

const PIECE = 1 << 16;
/**
 * How a write learns that its reader has gone. Node, ksh and sshd may give a socket for a pipe,
 * which is reset if it closes with bytes unread. macOS has ENOTCONN, and Windows EOF.
 */
const READER_GONE = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'];

/** The reader of a pipe has had enough, as `head` has. */
export class ClosedPipe extends AmbitError {
  constructor() {
    super('The program that was reading the output has closed it.');
  }
}

/** Whole lines, as text or as UTF-8. */
export type Piece = string | Uint8Array;
export type Pieces = Iterable<Piece> | AsyncIterable<Piece>;

/** Lines joined into pieces that are worth a write. */
export function* inPieces(lines: Iterable<string>): Generator<string> {
  let piece = '';
  for (const line of lines) {
    piece += line;
    if (piece.length < PIECE) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

export async function writePiecesTo(path: string, pieces: Pieces): Promise<void> {
  const descriptor = openSync(path, 'w');
  try {
    for await (const piece of pieces) writePiece(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

export function writeLinesTo(path: string, lines: Iterable<string>): void {
  const descriptor = openSync(path, 'w');
  try {
    for (const piece of inPieces(lines)) writePiece(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

/** Synchronous, so a slow reader holds back the search in place of filling memory. */
export function writePiece(descriptor: number, piece: Piece): void {
  const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (READER_GONE.includes(errorCode(error))) throw new ClosedPipe();
      // An inherited pipe or terminal may be non-blocking.
      if (errorCode(error) !== 'EAGAIN') throw error;
      pause(1);
    }
  }
}
