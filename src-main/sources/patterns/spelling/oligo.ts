import { quoted } from '../../files/notices.ts';
import { settleLabels } from './edgeLabels.ts';
import {
  basesOf,
  NOT_A_BASE,
  oligoTokens,
  textOf,
  type Token,
  WHOLE_PRIMER,
} from './oligoTokens.ts';
import { droppedNotice, refusal, VARIABLE_GAP } from './reading.ts';

const NO_BASE = 'which is not a base or an IUPAC code';
const ENDS = "Dropped the 5' and 3' that mark a pattern's ends.";
const TURNED = "Turned round a pattern that was written from 3' to 5'.";
const SUGAR_PREFIX = /[mrd](?=[ACGTU])|d(?=I)/g;

/**
 * The bases of an oligo as papers and vendors write it, in IUPAC codes from 5' to 3'. A notice
 * names what was dropped but not the oligo, so that a panel repeats few sentences.
 */
export function readOligo(written: string): { bases: string; notices: string[] } {
  if (/^(?:[ACGT]*|[acgt]*)$/.test(written)) return { bases: written.toUpperCase(), notices: [] };
  const tokens = oligoTokens(written);
  const notices = new Set<string>();
  dropFootnote(tokens);
  for (const word of settleLabels(tokens)) {
    notices.add(
      `Searched ${quoted(word)} in a pattern as bases; if it is a label or a name, put it in brackets or leave it out.`,
    );
  }
  dropSugarPrefixes(tokens, notices);
  const solid = tokens.filter(({ kind }) => kind !== 'space' && kind !== 'gap' && kind !== 'mark');
  for (const [index, token] of solid.entries())
    readToken(token, solid[index - 1], solid[index + 1], notices);
  for (const notice of punctuationNotices(tokens)) notices.add(notice);

  let bases = basesOf(tokens);
  if (/^[A-Z]{10,}[a-d]$/.test(bases))
    notices.add(
      `Searched a pattern's last letter "${bases.at(-1)}" as a base, not as a footnote mark.`,
    );
  if (/I/i.test(bases)) notices.add('Read inosine (I) in a pattern as N.');
  bases = bases.toUpperCase().replaceAll('U', 'T').replace(/[XI?]/g, 'N');
  if (isBackwards(tokens)) {
    bases = [...bases].reverse().join('');
    notices.add(TURNED);
  }
  return { bases, notices: [...notices] };
}

function readToken(
  token: Token,
  before: Token | undefined,
  after: Token | undefined,
  notices: Set<string>,
): void {
  const { kind, text, at } = token;
  if (kind === 'label') notices.add(`Dropped the label ${quoted(text.trim())} from a pattern.`);
  else if (kind === 'end') notices.add(ENDS);
  else if (kind === 'digits') notices.add(droppedNotice(text, 'N'));
  else if (kind === 'code') notices.add(codeNotice(token));
  else if (kind === 'joiner') {
    const joins = [before, after].some((next) => next && /label|code|word|end/.test(next.kind));
    if (!joins) throw refusal(token, NO_BASE);
  } else if (/^[[({]./.test(text) || (kind === 'word' && before?.text === '/')) {
    const isVariable = /^.\d+ ?[,-] ?\d*.$|n$/.test(text);
    throw refusal(
      token,
      isVariable ? VARIABLE_GAP : 'which is not a known label, modified base or choice of bases',
    );
  } else if (kind === 'unknown') throw refusal(token, NO_BASE);
  else {
    const fault = NOT_A_BASE.exec(text.replace(/\d/g, 'N'));
    if (fault) throw refusal({ text: fault[0], at: at + fault.index }, NO_BASE);
    if (kind !== 'word') return;
    token.bases = text.replace(/\d/g, '');
    notices.add(droppedNotice(text, 'N'));
  }
}

function codeNotice({ text, bases }: Token): string {
  if (/^.\d+.$/.test(text))
    return `Read ${quoted(text)} in a pattern as a repeat of the base before it.`;
  return `Read ${quoted(text)} in a pattern as ${bases.length > 20 ? 'a repeat' : bases.toUpperCase()}.`;
}

/** The hyphens that tie on an end or a label go with it. */
function* punctuationNotices(tokens: Token[]): Generator<string> {
  const shown = tokens.filter(({ kind }) => kind !== 'space');
  for (const [index, { kind, text }] of shown.entries()) {
    if (kind === 'mark')
      yield `Dropped the mark ${quoted(text.replace(/(.)\1+/g, '$1'))} from a pattern.`;
    if (kind !== 'gap') continue;
    const ties = [shown[index - 1], shown[index + 1]].some(
      (next) => next && /label|end|joiner|code/.test(next.kind),
    );
    if (!ties || text[0] !== '-') yield droppedNotice(text, 'N');
  }
  const wholePrimers = shown.filter(
    ({ bases }) => bases.length >= WHOLE_PRIMER && bases.length <= 45,
  );
  if (
    wholePrimers.length > 1 &&
    tokens.every(({ kind, text }) => kind === 'letters' || /^[ \t]+$/.test(text))
  )
    yield 'Joined words of a pattern that are each as long as a primer; to search them apart, give a list.';
}

/** The `a` of `…-3'a`. */
function dropFootnote(tokens: Token[]): void {
  const shown = tokens.filter(({ kind }) => kind !== 'space');
  const [end, last] = shown.slice(-2);
  if (shown.length > 2 && end.kind === 'end' && /^[a-z]$/.test(last.text))
    Object.assign(last, { kind: 'mark', bases: '' });
}

/** The `m` and `r` of `mA` and `rA` are also IUPAC codes, which some write in lower case. */
function dropSugarPrefixes(tokens: Token[], notices: Set<string>): void {
  const runs = tokens.filter(({ kind }) => kind === 'letters');
  const letters = runs.map(({ bases }) => bases).join(' ');
  const [prefix] = letters.match(SUGAR_PREFIX) ?? [];
  if (!prefix || /[a-z]/.test(letters.replace(SUGAR_PREFIX, ''))) return;
  const isVendors =
    !/[mr]/.test(letters) ||
    /[mr]U|(?:[mrd][ACGTU] ?){3}/.test(letters) ||
    tokens.some(({ text }) => text === '/' || text === '*');
  if (!isVendors) {
    notices.add(
      `Searched "${prefix}" in a pattern as an IUPAC code; if it marks a modified base, leave it out.`,
    );
    return;
  }
  for (const run of runs) run.bases = run.bases.replace(SUGAR_PREFIX, '');
  notices.add('Dropped the marks of modified bases, as in mA, rA and dT, from a pattern.');
}

function isBackwards(tokens: Token[]): boolean {
  const first = tokens.findIndex(({ bases }) => bases);
  const last = tokens.findLastIndex(({ bases }) => bases);
  let backwards: boolean | undefined;
  for (const [index, token] of tokens.entries()) {
    if (token.kind !== 'end' || first < 0) continue;
    if (index > first && index < last)
      throw refusal(token, 'an end with bases on both sides. Give one oligo as a pattern');
    const says = token.text.includes('3') === index < first;
    if (backwards === !says) throw refusal(token, 'which contradicts the end before it');
    backwards = says;
  }
  // Primes get lost in copying.
  return backwards ?? /^\s*3 ?-[^]*- ?5\s*$/.test(textOf(tokens));
}
