import { flankPlace } from '../../src-main/common/changeWords.ts';
import { grouped } from '../../src-main/common/words.ts';

export const PARTS = ['left', 'match', 'right'] as const;
export type Part = (typeof PARTS)[number];

/** The letters of a part that are in view, as distances: a flank counts from 0 away from the match. */
export type Span = [from: number, to: number];

export interface Piece {
  text: string;
  /**
   * A flank `differs` from the reference, and a match is `changed` from the pattern. `plain` letters
   * are compared with nothing, and a `cut` lies between two letters.
   */
  look: 'plain' | 'same' | 'differs' | 'changed' | 'gap' | 'unknown' | 'cut' | 'edge';
  title?: string;
  /** What is written above a cut. */
  note?: string;
}

/** What a window of `width` letters shows of each part, `offset` letters into the longest context. */
export function spansInView(
  lengths: Record<Part, number>,
  offset: number,
  width: number,
): Record<Part, Span> {
  const clip = (start: number, length: number): Span => {
    const within = (at: number): number => Math.max(0, Math.min(length, at - start));
    return [within(offset), within(offset + width)];
  };
  const [from, to] = clip(0, lengths.left);
  return {
    left: [lengths.left - to, lengths.left - from],
    match: clip(lengths.left, lengths.match),
    right: clip(lengths.left + lengths.match, lengths.right),
  };
}

/** What lies `offset` letters into the longest context, where the match may be folded from `matchLetters`. */
export function placeName(
  offset: number,
  lengths: Record<Part, number>,
  matchLetters: number,
): string {
  const inMatch = offset - lengths.left;
  if (inMatch < 0) return flankPlace('left', -inMatch - 1);
  if (inMatch >= lengths.match) return flankPlace('right', inMatch - lengths.match);
  return lengths.match === matchLetters ? `letter ${grouped(inMatch + 1)}` : 'the match';
}

/** Letters that have no tint of their own join the last piece, so that a row has few elements. */
export function addPiece(pieces: Piece[], piece: Piece, isLeftward: boolean = false): void {
  const last = pieces.at(-1);
  const isTinted = ['plain', 'differs', 'changed'].includes(piece.look);
  if (isTinted || last?.look !== piece.look || last.title !== piece.title) pieces.push(piece);
  else last.text = isLeftward ? piece.text + last.text : last.text + piece.text;
}
