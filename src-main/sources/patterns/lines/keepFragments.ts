import { ROLE } from '../headings.ts';
import { isPlain, plainBases, resemblesBases, textOf } from '../spelling/oligoTokens.ts';
import { isLong, type Word } from './words.ts';

const CODON = 3;

const isBlock = (word?: Word): word is Word =>
  word?.kind === 'bases' && !isLong(word) && resemblesBases(word.bases);

/**
 * Keeps in its oligo a block that has a typo, a number or an unknown label, to be read or refused
 * with it. Taken as a name, it would leave a shorter oligo to be searched.
 */
export function keepFragments(words: Word[]): void {
  for (const [index, word] of words.entries()) {
    if (word.kind !== 'other') continue;
    const before = word.gap === 'narrow' ? words[index - 1] : undefined;
    const after = words[index + 1]?.gap === 'narrow' ? words[index + 1] : undefined;
    if (/^\d+$/.test(textOf(word.tokens))) {
      if ([before, after].every((next) => isBlock(next) && next.bases.length >= CODON))
        word.kind = 'filler';
    } else if (hasTypo(word, before, after) || hasTie(word, before, after)) word.kind = 'bases';
  }
}

function hasTypo({ tokens }: Word, before?: Word, after?: Word): boolean {
  const text = textOf(tokens);
  // A last codon with a 3' that lost its prime.
  if (/^[ACGT]{1,3}3$/.test(text) && before?.bases.length === CODON) return true;
  if (/[\d_]|[A-Z][a-z]/.test(text) || ROLE.test(text)) return false;
  const share = plainBases(text) / text.length;
  if (text.length >= 2 * CODON && share >= 0.75)
    return before?.kind === 'bases' || after?.kind === 'bases';
  if (isBlock(before) && before.bases.length >= Math.max(CODON, text.length))
    return isBlock(after) || share >= 0.5;
  return isBlock(after) && text.length === after.bases.length && share > 0.5;
}

/** `Foo-ACC` before other codons, or `ACC-Foo` after them. */
function hasTie({ tokens }: Word, before?: Word, after?: Word): boolean {
  const [first, last] = [tokens[0].bases, tokens[tokens.length - 1].bases];
  const leads =
    isBlock(after) &&
    last.length >= CODON &&
    last.length === after.bases.length &&
    resemblesBases(last);
  const trails =
    isBlock(before) &&
    first !== '' &&
    isPlain(first) &&
    before.bases.length >= Math.max(CODON, first.length);
  return (
    (leads && tokens.at(-2)?.kind === 'gap') ||
    (trails && tokens[1]?.kind === 'gap' && !ROLE.test(tokens[2]?.text ?? ''))
  );
}
