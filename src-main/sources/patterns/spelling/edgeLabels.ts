import { COMMON_LOOKALIKES, isLookalike } from './labels.ts';
import {
  basesOf,
  isPlain,
  NOT_A_BASE,
  plainBases,
  SHORTEST_PRIMER,
  textOf,
  type Token,
} from './oligoTokens.ts';

/** With fewer bases beside it, a word that spells a label is the pattern itself. */
const SHORTEST_PROBE = 6;
const GLUED_LOOKALIKES = { first: /^(?:VIC|ABY|YAK|TAMRA)/i, last: /(?:MGB|TAMRA)$/i };

type Side = 'first' | 'last';

const isLabel = ({ kind }: Token): boolean => kind === 'label';
const isCommonLabel = ({ bases }: Token): boolean =>
  COMMON_LOOKALIKES.includes(bases.toUpperCase());

/**
 * Settles the words whose meaning depends on their place: labels that IUPAC codes spell too, and
 * unknown ones. Those that are labels become such; gives the doubtful ones that stay bases.
 */
export function settleLabels(tokens: Token[]): string[] {
  const kept: string[] = [];
  // Too long to be a codon, and too odd to be chance.
  const tamras = tokens.filter(({ bases }) => /^TAMRA$/i.test(bases));
  if (basesOf(tokens).length - basesOf(tamras).length >= SHORTEST_PROBE) tamras.forEach(makeLabel);
  for (const side of ['first', 'last'] as const) settleWords(inward(tokens, side));
  for (const side of ['first', 'last'] as const) settleGlued(tokens, side, kept);
  const runs = tokens.filter(({ bases }) => bases);
  if (runs.length > 1) kept.push(...runs.map(({ bases }) => bases).filter(isDoubtful(runs)));
  return kept;
}

/** Spaces between codons say nothing, but a few codes apart from a whole primer may be a name. */
function isDoubtful(runs: Token[]): (word: string, index: number) => boolean {
  const inCodons = runs.slice(1, -1).every(({ bases }) => bases.length === 3);
  return (word, index) => {
    if (runs[index].kind === 'code' || isPlain(word) || /^N+$/i.test(word)) return false;
    if (isCommonLabel(runs[index])) return true;
    const next = index === 0 ? runs[1] : index === runs.length - 1 ? runs[index - 1] : undefined;
    if (next?.kind !== 'letters' || word.length > SHORTEST_PROBE) return false;
    const opensCodons =
      index === 0 && inCodons && runs.length > 4 && 2 * plainBases(word) <= word.length;
    return next.bases.length > SHORTEST_PRIMER || opensCodons;
  };
}

const inward = (tokens: Token[], side: Side): Token[] =>
  side === 'first' ? tokens : tokens.toReversed();

function makeLabel(token: Token): void {
  token.kind = 'label';
  token.bases = '';
}

/** Goes from one end to the first word that is bases. */
function settleWords(tokens: Token[]): void {
  let left = basesOf(tokens).length;
  for (const [index, token] of tokens.entries()) {
    left -= token.bases.length;
    if (token.kind === 'word') {
      if (!isUnknownLabel(tokens, index, left)) return;
      makeLabel(token);
    } else if (token.bases) {
      if (token.kind === 'code' || left < SHORTEST_PROBE || !standsAsLabel(tokens, index)) return;
      makeLabel(token);
    }
  }
}

/** A word in brackets or slashes, or tied on by a hyphen; not a letter or codon with a slip in it. */
function isUnknownLabel(tokens: Token[], index: number, basesLeft: number): boolean {
  const { text } = tokens[index];
  if (/^[[({]/.test(text) || tokens[index + 1]?.text === '/') return basesLeft > 0;
  const start = tokens.findIndex(({ bases }) => bases);
  if (basesLeft < SHORTEST_PRIMER || text.length === 1) return false;
  if (tokens[start].bases.length <= 3 && /^[a-z]{2,3}$/i.test(text) && plainBases(text) > 0)
    return false;
  return tokens.slice(index + 1, start).some(({ kind }) => /gap|joiner|label|end/.test(kind));
}

function standsAsLabel(tokens: Token[], index: number): boolean {
  const { text } = tokens[index];
  const body = tokens.slice(index + 1);
  const [first, second] = [...body.keys()].filter((i) => body[i].bases);
  const between = (from: number, to?: number): string => textOf(body.slice(from, to));
  const separator = between(0, first);
  const isCommon = isCommonLabel(tokens[index]);
  // A probe has a label at each end.
  const isMissed = body.some(isLabel) && !tokens.slice(0, index).some(isLabel);
  const isCodon =
    second !== undefined &&
    body[first].bases.length === 3 &&
    between(first + 1, second) === separator;
  if (isCodon)
    return (
      isCommon && (isMissed || isPlain(basesOf(body.filter((token) => !isCommonLabel(token)))))
    );
  if (/^[+*"']*$/.test(separator)) return isCommon && isMissed;
  const isAligned = second !== undefined && between(first + 1, second).includes('-');
  if (isCommon || separator.trim() !== '-') return isCommon;
  if (isLookalike(text)) return isMissed || !isAligned;
  const isOdd =
    text.length > 1 && text.length <= SHORTEST_PROBE && 2 * plainBases(text) <= text.length;
  return isMissed && !isAligned && isOdd && !/^[NI]+$/i.test(text);
}

/** With nothing to set it off, such a label is believed only on a probe that has another. */
function settleGlued(tokens: Token[], side: Side, kept: string[]): void {
  const ordered = inward(tokens, side);
  const index = ordered.findIndex(({ bases }) => bases);
  const token = ordered[index];
  const label =
    token?.kind === 'letters' ? GLUED_LOOKALIKES[side].exec(token.text)?.[0] : undefined;
  if (!label || label === token.text || NOT_A_BASE.test(token.text)) return;
  const all = basesOf(tokens);
  if (all.length < label.length + SHORTEST_PRIMER) return;
  const outside = ordered.slice(0, index).filter(isLabel);
  const isMissed =
    outside.every(({ text }) => /^(NFQ|EDQ|Eclipse)$/i.test(text)) && tokens.some(isLabel);
  const isLoneInosine = /I/i.test(label) && all.match(/I/gi)?.length === 1;
  if (!isMissed && !isLoneInosine) {
    kept.push(label);
    return;
  }
  const first = side === 'first';
  const rest = first ? token.text.slice(label.length) : token.text.slice(0, -label.length);
  const at = first ? token.at : token.at + rest.length;
  tokens.splice(tokens.indexOf(token) + (first ? 0 : 1), 0, {
    kind: 'label',
    text: label,
    at,
    bases: '',
  });
  Object.assign(token, { text: rest, bases: rest, at: token.at + (first ? label.length : 0) });
}
