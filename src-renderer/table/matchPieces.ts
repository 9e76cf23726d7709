import type { Context } from '../../src-main/collection/querying/types.ts';
import { alignedMatch } from '../../src-main/common/alignedMatch.ts';
import type { Change } from '../../src-main/common/changes.ts';
import { changeWord } from '../../src-main/common/changeWords.ts';
import { UNSEQUENCED, type SequenceType } from '../../src-main/common/unsequenced.ts';
import { addPiece, type Piece, type Span } from './pieces.ts';

type Match = Pick<Context, 'match' | 'changes'>;

/** So many inserted letters fit above their mark. */
const MOST_NOTED = 3;

/** One letter for each of the pattern's places, so an insertion takes no room. */
export function sequenceMatchPieces(
  { match, changes }: Match,
  patternLetters: readonly string[],
  [from, to]: Span,
  type: SequenceType,
): Piece[] {
  if (from === to) return [];
  const { letters, changed, insertions } = alignedMatch(match, changes);
  const found: Piece[] = [];
  for (let place = from; place <= to; place++) {
    const insertion = insertions.get(place);
    if (insertion) {
      const { length } = insertion.letters;
      const note = `+${length > MOST_NOTED ? length : insertion.letters}`;
      found.push({ text: '', look: 'cut', title: changeWord(insertion, type), note });
    }
    if (place === to) break;
    const [text, change] = [letters[place], changed.get(place)];
    const look =
      change?.kind === 'deletion' ? 'gap' : text === UNSEQUENCED[type] ? 'unknown' : 'changed';
    // What stands for a code is tinted, as it may be all that tells two rows apart.
    if (!change) addPiece(found, { text, look: text === patternLetters[place] ? 'same' : 'plain' });
    else addPiece(found, { text, look, title: changeWord(change, type) });
  }
  return found;
}

/** Words are shown as they were written, so here it is a deletion that takes no room. */
export function textMatchPieces(
  { match, changes }: Match,
  [from, to]: Span = [0, Infinity],
): Piece[] {
  const letters = [...match];
  const found: Piece[] = [];
  let [taken, shift] = [0, 0];
  const take = (end: number, look: Piece['look'], change?: Change): void => {
    const text = letters.slice(Math.max(from, taken), Math.min(to, end)).join('');
    if (text || (look === 'cut' && from <= end && end <= to))
      found.push({ text, look, title: change && changeWord(change, 'text') });
    taken = end;
  };
  for (const change of changes) {
    take(change.place + shift - (change.kind === 'insertion' ? 0 : 1), 'same');
    if (change.kind === 'deletion') {
      take(taken, 'cut', change);
      shift -= change.length;
    } else {
      const { length } = [...(change.kind === 'insertion' ? change.letters : change.to)];
      take(taken + length, 'changed', change);
      if (change.kind === 'insertion') shift += length;
    }
  }
  take(letters.length, 'same');
  return found;
}

/** The pattern itself, to head the matches. A class of residues has no letter of its own. */
export function patternPieces(patternLetters: readonly string[], [from, to]: Span): Piece[] {
  return patternLetters.slice(from, to).map((spelled, i) => ({
    text: spelled.length > 1 ? 'x' : spelled,
    look: 'plain',
    title: `${spelled}${from + i + 1}`,
  }));
}
