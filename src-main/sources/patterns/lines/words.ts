import { ROLE } from '../headings.ts';
import type { NameGuess } from './linePart.ts';
import { COMMON_LOOKALIKES } from '../spelling/labels.ts';
import {
  basesOf,
  textOf,
  isPlain,
  NOT_A_BASE,
  plainBases,
  SHORTEST_PRIMER,
  type Token,
} from '../spelling/oligoTokens.ts';

export interface Word {
  /** `bases` may have labels and ends on them, and `filler` is a number or punctuation. */
  kind: 'bases' | 'label' | 'filler' | 'other';
  tokens: Token[];
  start: number;
  end: number;
  bases: string;
  /** What lies between it and the word before: one space, more, or punctuation. */
  gap: 'narrow' | 'wide' | 'stop';
  /** Taken as a name, though it could be bases. */
  doubtful?: boolean;
}

/** A line is cut in two oligos only where each is longer than a block of ten. */
export const SHORTEST_HALF = 12;

export const isLong = (word?: Word): boolean => (word?.bases.length ?? 0) > SHORTEST_PRIMER;
export const isDress = (token?: Token): boolean => token?.kind === 'label' || token?.kind === 'end';
export const solid = ({ tokens }: Word): Token[] =>
  tokens.filter(({ kind }) => !/gap|mark|joiner/.test(kind));

export function wordsOf(tokens: Token[], guess: NameGuess): Word[] {
  const groups: { tokens: Token[]; gap: Word['gap'] }[] = [];
  let gap: Word['gap'] | undefined = 'stop';
  for (const [index, token] of tokens.entries()) {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    const isRoleHyphen =
      guess !== 'none' &&
      token.text === '-' &&
      groups.at(-1)?.tokens.length === 1 &&
      /^[FR]$|^\w\w+/.test(before.text) &&
      ROLE.test(before.text) &&
      (isDress(after) || after?.bases.length >= SHORTEST_PRIMER);
    if (token.kind === 'space') gap = gap === 'stop' ? gap : token.text === ' ' ? 'narrow' : 'wide';
    else if (isRoleHyphen || isStop(token, before, after)) gap = 'stop';
    else {
      // A name may touch the 5' of its oligo.
      const isAfterName =
        token.kind === 'end' &&
        token.text[0] === '5' &&
        groups.at(-1)?.tokens.some(({ kind }) => kind === 'word');
      if (isAfterName && !gap && before.bases.length < SHORTEST_PRIMER) gap = 'stop';
      if (gap) groups.push({ tokens: [], gap });
      groups[groups.length - 1].tokens.push(token);
      gap = undefined;
    }
  }
  return groups.map(({ tokens, gap }) => {
    const last = tokens[tokens.length - 1];
    if (tokens.length > 1) tokens = tokens.map(asLabel);
    const bases = basesOf(tokens);
    return {
      kind: kindOf(tokens, bases),
      tokens,
      bases,
      gap,
      start: tokens[0].at,
      end: last.at + last.text.length,
    };
  });
}

/** Tied to anything, `VIC` or `MGB` is as good a sign of an oligo's end as any other label. */
function asLabel(token: Token): Token {
  return COMMON_LOOKALIKES.includes(token.bases.toUpperCase())
    ? { ...token, kind: 'label', bases: '' }
    : token;
}

function isStop({ kind, text }: Token, before?: Token, after?: Token): boolean {
  if (kind !== 'joiner' || text === '_') return false;
  const [left, right] = [before?.bases.length ?? 0, after?.bases.length ?? 0];
  if (text === '/') return Math.min(left, right) >= SHORTEST_HALF;
  return /[,;:=|]/.test(text) || left === 0 || right === 0;
}

function kindOf(tokens: Token[], bases: string): Word['kind'] {
  const has = (kinds: RegExp): boolean => tokens.some(({ kind }) => kinds.test(kind));
  const isDressed = has(/label|end|code/);
  const isClean =
    !has(/word|unknown/) && !NOT_A_BASE.test(bases) && (isDressed || !has(/joiner|digits/));
  if (bases.length >= SHORTEST_PRIMER) {
    const share = plainBases(bases) / bases.length;
    if (isClean) return share >= 0.4 || !/[A-Z][a-z]/.test(bases) ? 'bases' : 'other';
    const isUnbroken =
      isDressed || tokens.some((token) => token.bases.length >= SHORTEST_PRIMER) || isPlain(bases);
    return share >= 0.7 && isUnbroken && (isDressed || !has(/joiner/) || !has(/word/))
      ? 'bases'
      : 'other';
  }
  // The probe of CMV, not three bases and a phosphate.
  if (
    /^[A-Za-z]+_\w+$/.test(textOf(tokens)) ||
    (!isPlain(bases) && /^[A-Za-z]+-P$/.test(textOf(tokens)))
  )
    return 'other';
  // An unknown label on the first or last codon.
  if (!isClean) return has(/end/) && bases !== '' ? 'bases' : 'other';
  return bases ? 'bases' : isDressed ? 'label' : 'filler';
}

/** Words in a row that could be one oligo. */
export function runsOf(words: Word[]): Word[][] {
  const runs: Word[][] = [];
  for (const [index, word] of words.entries()) {
    if (word.kind === 'other') continue;
    if (word.gap === 'stop' || words[index - 1].kind === 'other') runs.push([]);
    runs[runs.length - 1].push(word);
  }
  return runs.map(trimmed).filter((run) => run.length > 0);
}

export function trimmed(run: Word[]): Word[] {
  const isSolid = ({ kind }: Word): boolean => kind !== 'filler';
  return run.slice(Math.max(0, run.findIndex(isSolid)), run.findLastIndex(isSolid) + 1);
}
