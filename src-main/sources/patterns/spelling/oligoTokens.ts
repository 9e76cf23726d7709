import { codeOf } from '../../../engine/query/alphabets.ts';
import { baseOfCode, GLUED_LABEL, LABEL } from './labels.ts';
import { type Part, requireWithinLimit } from './reading.ts';
import { plainTypography } from './typography.ts';

export interface Token extends Part {
  kind:
    | 'letters'
    /** Bases written another way, such as `[T/C]`, `/ideoxyI/` or `(GT)4`. */
    | 'code'
    | 'label'
    /** Perhaps a name, a note or a label that is not known. */
    | 'word'
    | 'end'
    | 'space'
    | 'gap'
    | 'digits'
    | 'mark'
    /** Punctuation that means nothing except beside a label. */
    | 'joiner'
    | 'unknown';
  /** For `letters`, which may hold a typo, and `code`. */
  bases: string;
}

/** Shorter words, like a strand's `R` or a gene's `CAT`, are not primers by their looks alone. */
export const SHORTEST_PRIMER = 10;
/** A run this long may be a primer by itself, and a shorter one is rather part of one. */
export const WHOLE_PRIMER = 15;
export const NOT_A_BASE = /[^ACGTURYSWKMBDHVNXI?]/i;

export const isPlain = (bases: string): boolean => !/[^ACGTU]/i.test(bases);
export const basesOf = (parts: { bases: string }[]): string =>
  parts.map(({ bases }) => bases).join('');
export const textOf = (tokens: Token[]): string => tokens.map(({ text }) => text).join('');
export const plainBases = (text: string): number => text.replace(/[^ACGTU]+/gi, '').length;

/** Mostly A, C, G and T, so that any other letter in it is a typo and no sign of a word. */
export const resemblesBases = (text: string): boolean =>
  2 * plainBases(text) > text.replace(/[^\p{L}]+/gu, '').length;

const SPACE = /\s+/y;
// A prime that a code page lacks is saved as a question mark.
const END = /\([53]'\)|[53] ?(?:'+|["\ufffd])|(?<![a-z\d])5\?(?=[- ])|(?<=[- ])3\?/iy;
const BRACKETS =
  /\[[^[\]]{1,60}\](?:\d+(?![\d']))?|\((?:[^()]|\([^()]*\)){1,60}\)(?:\d+(?![\d']))?|\{[^{}]{1,60}\}/y;
const AFTER_SLASH = /(?<=\/)[^/]{2,30}(?=\/|$)/y;
const DEOXY = /d?d[ACGTUI](?![A-Za-z])/y;
/** The old way to say DNA: `d(GACC)`. */
const DEOXY_WRAPPER = /d\((?=[A-Z -]{4,}\))/y;
const NUMBERED_WORD = /(?:[a-z]{1,5}\d+[a-z]?|\d+[a-z]{1,2})(?![a-z\d'"?]| ')/iy;
const LETTERS = /[a-z?]+/iy;
const PUNCTUATION: [Token['kind'], RegExp][] = [
  ['digits', /\d+?(?=[35]'|\D|$)/y],
  ['gap', /-+|[.…·]+|~+/y],
  ['mark', /\+(?=[a-z[({])|[*"'^†‡§¶™®¹²³⁰-⁹ᵃ-ᶻ]+/iy],
  ['joiner', /[/_,;:=|()[\]]/y],
  ['unknown', /[^]/uy],
];
/** No label starts with more IUPAC codes than this. */
const LONGEST_LOOKALIKE_START = 6;

/** Cuts an oligo, or a line that holds some, into tokens. Judging them is left to the caller. */
export function oligoTokens(written: string): Token[] {
  const text = plainTypography(written);
  const tokens: Token[] = [];
  let repeated = 0;
  for (let at = 0; at < text.length;) {
    const token = tokenAt(text, at, tokens.at(-1));
    if (token.kind === 'code') requireWithinLimit((repeated += token.bases.length));
    tokens.push(token);
    at += token.text.length;
  }
  return tokens;
}

function tokenAt(text: string, at: number, previous: Token | undefined): Token {
  const match = (form: RegExp, from = at): string | undefined => {
    form.lastIndex = from;
    return form.exec(text)?.[0];
  };
  const token = (kind: Token['kind'], text: string, bases = ''): Token => ({
    kind,
    text,
    at,
    bases,
  });
  let found;
  if ((found = match(SPACE))) return token('space', found);
  if ((found = match(END))) return token('end', found);
  if ((found = match(DEOXY_WRAPPER))) return token('mark', found);
  if ((found = match(BRACKETS))) {
    if (text[at + found.length] === 'n' && !/[a-z]/.test(found) && !/\d$/.test(found))
      return token('unknown', `${found}n`);
    if (previous?.kind === 'space' && /^\([FRP]\)$/.test(text.slice(at)))
      return token('word', found);
    const bases = basesInBrackets(found, previous?.bases.at(-1));
    if (bases !== undefined) return token(bases ? 'code' : 'label', found, bases);
    // Running text puts whole oligos in brackets.
    if (plainBases(found) >= SHORTEST_PRIMER && resemblesBases(found))
      return token('joiner', found[0]);
    const isNote =
      !/^.[ACGTU\s/,|^-]+.\w*$/i.test(found) && !(previous?.bases && /^[({][\d ,-]+.$/.test(found));
    return token(isNote ? 'word' : 'unknown', found);
  }
  if ((found = match(AFTER_SLASH))) {
    const base = baseOfCode(found);
    if (base !== undefined) return token(base ? 'code' : 'label', found, base);
    if (/^[53i][\w.-]+$/.test(found) && !resemblesBases(found)) return token('word', found);
  }
  const startsWord = previous?.kind !== 'letters';
  if ((found = match(startsWord ? LABEL : GLUED_LABEL))) return token('label', found);
  if ((found = match(DEOXY))) return token('code', found, found.slice(-1));
  const letters = match(LETTERS);
  if (letters) {
    const foreign = NOT_A_BASE.exec(letters)?.index ?? letters.length;
    for (let i = Math.max(1, foreign - LONGEST_LOOKALIKE_START); i <= foreign; i++) {
      const before = letters.slice(0, i);
      if (i < letters.length && match(GLUED_LABEL, at + i) && (i >= 8 || plainBases(before) === i))
        return token('letters', before, before);
    }
    if (foreign < letters.length && !resemblesBases(letters))
      return token('word', match(/[a-z?][a-z\d?]*?(?=[35]'|[^a-z\d?]|$)/iy) ?? letters);
  }
  if (!/[a-z\d]/i.test(text[at - 1] ?? '') && (found = match(NUMBERED_WORD)))
    return token('word', found);
  if (letters) return token('letters', letters, letters);
  const [kind, form] = PUNCTUATION.find(([, form]) => match(form)) ?? ['unknown', SPACE];
  return token(kind, match(form) ?? text[at]);
}

/** Empty for a label, and undefined for what is not understood. */
function basesInBrackets(group: string, before = ''): string | undefined {
  const [, open, inside, count] = /^(.)([^]*)\D(\d*)$/.exec(group) ?? [];
  const repeat = (unit: string, times: number): string | undefined => {
    requireWithinLimit(unit.length * times);
    return times > 0 ? unit.repeat(times) : undefined;
  };
  const content = inside.trim();
  if (/^\d+$/.test(content)) {
    // After any other base, (20) is as likely the oligo's length.
    const repeats = open === '{' ? before !== '' : open === '(' && /[NX]/i.test(before);
    return repeats && !count ? repeat(before, Number(content) - 1) : undefined;
  }
  let unit = baseOfCode(content);
  if (unit === '') return unit;
  unit ??= /^(?:\+|[mr](?=[A-Z]))?([A-Za-z])\*?(?::\d{8})?$/.exec(content)?.[1];
  const isRun =
    /^[a-z]+$/i.test(content) &&
    (open === '{' || (open === '(' && count !== '') || /^N+$/.test(content));
  unit ??= isRun ? content : choiceOf(content);
  return unit === undefined || NOT_A_BASE.test(unit) ? undefined : repeat(unit, Number(count || 1));
}

function choiceOf(content: string): string | undefined {
  const isChoice =
    /^(?:[ACGTU]{2,4}|[ACGTURYSWKMBDHVNI](?: ?(?:[/,|]| or ) ?[ACGTURYSWKMBDHVNI])+)$/i;
  if (!isChoice.test(content)) return undefined;
  const choices = content
    .toUpperCase()
    .replace(/ OR |[^A-Z]/g, '')
    .replaceAll('U', 'T')
    .replaceAll('I', 'N');
  return new Set(choices).size === choices.length ? codeOf(choices) : undefined;
}
