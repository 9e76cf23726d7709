import { closeSync, openSync, writeSync } from 'node:fs';
import { errorCode, pause } from './files.ts';

const PIECE = 1 << 16;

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

export function writeLinesTo(path: string, lines: Iterable<string>): void {
  const descriptor = openSync(path, 'w');
  try {
    for (const piece of inPieces(lines)) writePiece(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

/** Synchronous, so a slow reader holds back the search in place of filling memory. */
export function writePiece(descriptor: number, piece: string): void {
  const bytes = Buffer.from(piece);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // An inherited pipe or terminal may be non-blocking.
      if (errorCode(error) !== 'EAGAIN') throw error;
      pause(1);
    }
  }
}
