import type { NameGuess } from './linePart.ts';
import { COMMON_LOOKALIKES } from '../spelling/labels.ts';
import {
  basesOf,
  isPlain,
  NOT_A_BASE,
  plainBases,
  SHORTEST_PRIMER,
  WHOLE_PRIMER,
} from '../spelling/oligoTokens.ts';
import { isDress, isLong, SHORTEST_HALF, solid, type Word } from './words.ts';

/** What is written beside a guide or a primer and is part of it: a PAM, or a run of N. */
const PAM = /^(N{2,}|N+[AG]{2}|NNGRR[TN]|T{2,3}[VN])$/i;
const GENE = /^(gag|tat|cat|act)$/i;
/** No name that IUPAC codes spell has more words, nor more letters before a label. */
const LONGEST_NAME = 5;
/** So many blocks show how an oligo is spaced. */
const FEWEST_BLOCKS = 4;

const isBare = (word: Word): boolean =>
  word.kind === 'bases' &&
  !NOT_A_BASE.test(word.bases) &&
  word.bases.length < SHORTEST_PRIMER &&
  solid(word).every(({ kind }) => kind === 'letters');
const isCoded = (word: Word): boolean =>
  isBare(word) && !isPlain(word.bases) && !PAM.test(word.bases);
/** `Human`, `BamHI`. */
const isWorded = (word: Word): boolean =>
  isCoded(word) && /^[A-Z][a-z]+(?:[A-Z]*I)?$/.test(word.bases);

/** Takes off a run the names that IUPAC codes spell, such as `NA` and `CMV`. */
export function peelNames(run: Word[], startsLine: boolean, guess: NameGuess): void {
  const words = run.filter(({ kind }) => kind !== 'filler');
  let start = wordsBeforeWholeOligo(words);
  while (
    start < Math.min(words.length - 1, LONGEST_NAME) &&
    leadsAsName(words.slice(start), startsLine && start === 0, guess)
  )
    start++;
  for (const word of [...words.slice(0, start), ...trailingNames(words.slice(start), guess)])
    Object.assign(word, { kind: 'other', doubtful: !isWorded(word) });
}

/** All before `5'` is the name, and so is a coded word before an unbroken or labelled oligo. */
function wordsBeforeWholeOligo(words: Word[]): number {
  const opening = words.findIndex((word) => !isBare(word));
  if (opening <= 0 || basesOf(words.slice(opening)).length < SHORTEST_PRIMER) return 0;
  if (basesOf(words.slice(0, opening)).length >= SHORTEST_HALF) return 0;
  const [first] = solid(words[opening]);
  if (first?.kind === 'end') return opening;
  const isWhole = isLong(words[opening]) || (isDress(first) && opening < 3);
  return isWhole ? words.slice(0, opening).findLastIndex(isCoded) + 1 : 0;
}

function leadsAsName(words: Word[], startsLine: boolean, guess: NameGuess): boolean {
  const [word, next] = words;
  if (!isBare(word)) return startsLine && isNameWithLabel(word, next);
  if (isWorded(word)) return true;
  const { bases } = word;
  const rest = basesOf(words.slice(1));
  const breaksRhythm = bases.length !== next.bases.length || next.gap === 'wide';
  // The A of "Flu A".
  if (bases.length === 1 && (isLong(next) || (!startsLine && next.bases.length >= 3))) return true;
  if (startsLine && isLong(next) && (GENE.test(bases) || isLong(words[2]))) return true;
  if (startsLine && guess === 'first' && next.bases.length >= 3 && (breaksRhythm || isCoded(word)))
    return true;
  if (!isCoded(word)) return false;
  if (rest.length < SHORTEST_PRIMER)
    return (
      words.length === 2 && bases.length < rest.length && (isPlain(rest) || /[IXU]/i.test(bases))
    );
  // A word as long as the codons after it is one of them, unless other lines have names there.
  return breaksRhythm && (next.bases.length >= 3 || isCoded(next));
}

/** `CMV-FAM`, `NA-P`, or `HEX-M` before a whole oligo. */
function isNameWithLabel(word: Word, next: Word): boolean {
  const form = word.tokens.map(({ kind }) => kind).join(' ');
  if (
    word.bases.length > LONGEST_NAME ||
    /ZEN|TAO/i.test(word.tokens[2]?.text ?? '') ||
    next.bases === ''
  )
    return false;
  return (
    /^(letters gap )+label$/.test(form) ||
    (form === 'label gap letters' && !isPlain(word.bases) && isLong(next))
  );
}

function trailingNames(words: Word[], guess: NameGuess): Word[] {
  const names: Word[] = [];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1];
    if (
      isLong(before) &&
      index === words.length - 1 &&
      !isPlain(word.bases) &&
      isNameWithLabel(word, before)
    )
      names.push(word);
    if (index === 0 || !isBare(word) || COMMON_LOOKALIKES.includes(word.bases)) continue;
    // A code that spaces set off inside an oligo.
    const sides = [
      basesOf(words.slice(Math.max(0, index - WHOLE_PRIMER), index)),
      basesOf(words.slice(index + 1, index + 1 + WHOLE_PRIMER)),
    ];
    if (plainBases(sides[1]) >= 3 && sides.some((side) => side.length < WHOLE_PRIMER)) continue;
    const endsBlocks =
      index >= FEWEST_BLOCKS &&
      ((before.kind === 'bases' &&
        before.bases.length < words[index - 2].bases.length &&
        index === words.length - 1) ||
        (word.gap === 'wide' && before.gap === 'narrow'));
    const isPastEnd =
      isLong(before) ||
      before === names.at(-1) ||
      solid(before).at(-1)?.text[0] === '3' ||
      endsBlocks;
    const isExpected = guess === 'last' && index === words.length - 1;
    if (isPastEnd ? isCoded(word) || isExpected : isCoded(word) && isExpected) names.push(word);
  }
  return names;
}
