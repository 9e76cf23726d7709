import type { Side } from '../../src-main/analysis/exploration/types.ts';
import { flankWord } from '../../src-main/common/changeWords.ts';
import { flankChanges, type FlankReading } from '../../src-main/common/flankChanges.ts';
import { addPiece, type Piece, type Span } from './pieces.ts';

const EDGE: Piece = { text: '', look: 'edge', title: 'The record ends here' };

/** A flank's letters in view, in reading order, set against the reference's unless there is none. */
export function sequenceFlankPieces(
  own: string,
  reference: string | undefined,
  [from, to]: Span,
  reading: FlankReading,
): Piece[] {
  const { side } = reading;
  const marks = new Map<number, Omit<Piece, 'text'>>();
  const gaps = new Map<number, Piece>();
  // From here on there is nothing to compare with.
  let apart = reference === undefined ? 0 : Infinity;
  if (reference !== undefined && from < to) {
    for (const change of flankChanges(reference, own, { ...reading, reach: to })) {
      const { kind, ownDistance, length } = change;
      const end = Math.min(to, ownDistance + length);
      if (kind === 'parting' || kind === 'longer') apart = ownDistance;
      else if (kind !== 'edge' && end >= from) {
        const title = flankWord(change, side, reference, own);
        const look =
          kind === 'unsequenced' ? 'unknown' : kind === 'sequenced' ? 'plain' : 'differs';
        if (kind === 'deletion')
          gaps.set(ownDistance, { text: '', look: 'cut', title, note: `−${length}` });
        else
          for (let at = Math.max(from, ownDistance); at < end; at++) marks.set(at, { look, title });
      }
    }
  }
  const found: Piece[] = [];
  for (let distance = from; distance < to && distance <= own.length; distance++) {
    const gap = gaps.get(distance);
    if (gap) found.push(gap);
    const text = own[side === 'left' ? own.length - 1 - distance : distance];
    const mark = marks.get(distance) ?? { look: distance < apart ? 'same' : 'plain' };
    if (distance === own.length) found.push(EDGE);
    else addPiece(found, { text, ...mark }, side === 'left');
  }
  return side === 'left' ? found.reverse() : found;
}

/** Past its first change a text is shifted, and equal letters there are chance. */
export function textFlankPieces(
  own: string,
  reference: string | undefined,
  [from, to]: Span,
  side: Side,
): Piece[] {
  const outward = (text: string): string[] => (side === 'left' ? [...text].reverse() : [...text]);
  const [letters, others] = [outward(own), outward(reference ?? '')];
  let agreeing = 0;
  while (agreeing < Math.min(to, letters.length) && letters[agreeing] === others[agreeing])
    agreeing++;
  const stretch = (start: number, end: number, look: Piece['look']): Piece[] => {
    const shown = letters.slice(Math.max(from, start), Math.min(to, end));
    return shown.length > 0
      ? [{ text: (side === 'left' ? shown.reverse() : shown).join(''), look }]
      : [];
  };
  const found = [
    ...stretch(0, agreeing, 'same'),
    ...stretch(agreeing, to, reference === undefined ? 'plain' : 'differs'),
    ...(from <= letters.length && letters.length < to ? [EDGE] : []),
  ];
  return side === 'left' ? found.reverse() : found;
}
