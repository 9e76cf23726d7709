import type { TextType } from '../../src-main/engine/letters.ts';
import type { Context } from '../../src-main/collection/querying/types.ts';

export const PARTS = ['left', 'match', 'right'] as const;
export type Part = (typeof PARTS)[number];

/** The letters of a part that are in view, as distances: a flank counts from 0 away from the match. */
export type Span = [from: number, to: number];

export interface Piece {
  text: string;
  look: 'plain' | 'same' | 'differs' | 'edge';
  /** The pattern does not accept this letter. */
  mismatch?: boolean;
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

const lettersOf = (text: string): ArrayLike<string> =>
  /[\ud800-\udfff]/.test(text) ? [...text] : text;

/** One part of a context in reading order, set against a reference context unless it is that itself. */
export function pieces(
  context: Context,
  reference: Context | undefined,
  part: Part,
  [from, to]: Span,
  type: TextType,
): Piece[] {
  const at = (letters: ArrayLike<string>, distance: number): string | undefined =>
    letters[part === 'left' ? letters.length - 1 - distance : distance];
  const own = lettersOf(context[part]);
  const other = reference && lettersOf(reference[part]);
  // Past its first change a text is shifted, and equal letters there are chance.
  let agreeing = 0;
  if (other && type === 'text')
    while (agreeing < Math.min(to, own.length) && at(own, agreeing) === at(other, agreeing))
      agreeing++;
  const found: Piece[] = [];
  for (let distance = from; distance < to && distance <= own.length; distance++) {
    const text = at(own, distance);
    const same =
      other &&
      (type === 'text' && part !== 'match' ? distance < agreeing : text === at(other, distance));
    const look = text === undefined ? 'edge' : !other ? 'plain' : same ? 'same' : 'differs';
    const mismatch = part === 'match' && context.mismatchAt.includes(distance);
    const last = found.at(-1);
    if (
      text &&
      last?.look === look &&
      !mismatch &&
      !last.mismatch &&
      (look === 'same' || type === 'text')
    ) {
      last.text = part === 'left' ? text + last.text : last.text + text;
    } else found.push({ text: text ?? '', look, mismatch });
  }
  return part === 'left' ? found.reverse() : found;
}
