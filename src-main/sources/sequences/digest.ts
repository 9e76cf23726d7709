import { createHash } from 'node:crypto';
import type { Letters } from '../../engine/letters.ts';

const AS_DNA = Uint8Array.from({ length: 256 }, (_, letter) => letter);
for (const [from, to] of ['UT', 'XN', '?N']) AS_DNA[from.charCodeAt(0)] = to.charCodeAt(0);

/** The same for a sequence in a file and in a collection. `isPlain` says that it has no U, X or `?`. */
export function digestOf(pieces: Iterable<Letters>, isPlain: boolean): string {
  const hash = createHash('sha1');
  for (const piece of pieces) {
    const letters = piece instanceof Uint8Array ? piece : new Uint8Array(piece);
    hash.update(isPlain ? letters : letters.map((letter) => AS_DNA[letter]));
  }
  return hash.digest('base64');
}
