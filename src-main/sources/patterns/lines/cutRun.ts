import { basesOf, type Token } from '../spelling/oligoTokens.ts';
import { isDress, isLong, SHORTEST_HALF, solid, trimmed, type Word } from './words.ts';

/** Blocks are often uneven, so a cut among them needs more on each side. */
const SHORTEST_SPACED_HALF = 15;
const INNER_LABEL = /^\W*(ZEN|TAO|i(?![AB]|owa|R))/i;

const isOuter = (token?: Token): boolean => isDress(token) && !INNER_LABEL.test(token?.text ?? '');
const opens = (word: Word): boolean =>
  isOuter(solid(word)[0]) && (word.bases !== '' || /^5 ?\W/.test(solid(word)[0].text));
const closes = (word: Word): boolean => isOuter(solid(word).at(-1));
/** A quencher or a modified base between spaces. */
const isInner = (word: Word): boolean =>
  !isLong(word) && solid(word).every((token) => token.kind !== 'letters' && !isOuter(token));

/** Parts oligos that only spaces separate. */
export function cutRun(run: Word[]): Word[][] {
  const words = run.filter(({ kind }) => kind !== 'filler');
  const hasNarrowGaps = words.slice(1).some(({ gap }) => gap === 'narrow');
  const enclosed = enclosedWords(words);
  const starts = new Set<Word>();
  let [behind, ahead] = [0, basesOf(run).length];
  for (const [index, word] of words.entries()) {
    const [earlier, before] = [words[index - 2], words[index - 1]];
    const shorter = Math.min(behind, ahead);
    if (
      shorter >= SHORTEST_HALF &&
      (word.gap === 'wide' || !enclosed.has(word)) &&
      !isInner(before) &&
      !isInner(word)
    ) {
      const hasBases = word.bases !== '';
      const followsLastBlock =
        before.bases !== '' &&
        before.bases.length < Math.min(earlier?.bases.length ?? 0, word.bases.length);
      const isSpacedApart =
        opens(word) ||
        (hasBases &&
          (closes(before) || followsLastBlock || (word.gap === 'wide' && hasNarrowGaps)));
      if (
        isLong(word) ||
        (isLong(before) && hasBases) ||
        (isSpacedApart && shorter >= SHORTEST_SPACED_HALF)
      ) {
        starts.add(word);
        behind = 0;
      }
    }
    behind += word.bases.length;
    ahead -= word.bases.length;
  }
  const pieces: Word[][] = [[]];
  for (const word of run) {
    if (starts.has(word)) pieces.push([]);
    pieces[pieces.length - 1].push(word);
  }
  return pieces.map(trimmed);
}

/** The words after `5'-` or a dye, up to the one with the other end. */
function enclosedWords(words: Word[]): Set<Word> {
  const enclosed = new Set<Word>();
  let opening = -1;
  for (const [index, word] of words.entries()) {
    if (opens(word)) opening = closes(word) && word.bases !== '' ? -1 : index;
    else if (opening >= 0 && closes(word) && (word.bases !== '' || words[index - 1].bases !== '')) {
      for (const inner of words.slice(opening + 1, index + 1)) enclosed.add(inner);
      opening = -1;
    }
  }
  return enclosed;
}
