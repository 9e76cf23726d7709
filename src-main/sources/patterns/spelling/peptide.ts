import { residueClass } from '../../../engine/query/alphabets.ts';
import { quoted } from '../../files/notices.ts';
import { droppedNotice, type Part, refusal, requireWithinLimit, VARIABLE_GAP } from './reading.ts';
import { plainTypography } from './typography.ts';

const CHOICE = String.raw`\[\^?[a-z*][a-z*/, ]*\]|\{[a-z*][a-z*/, ]*\}|\([a-z](?:/[a-z])+\)`;
/** A residue or a choice of them, and how often: `x(3)`, `x{3}` or `x3`. */
const ELEMENT = new RegExp(
  String.raw`(${CHOICE}|[a-z*])(?: ?[({] ?(\d+) ?[)}]|(?<=x)(\d+))?`,
  'iy',
);
const RANGE = /[({] ?\d* ?[,-] ?\d* ?[)}]|(?<=x)\d+[,-]\d+/iy;
const DROPPED = /\s+|-+|[.…]+|~+|\d+/y;
/** The caps and tags of a synthetic peptide. `H-` is histidine unless the other end is written too. */
const CAPS =
  /^\s*(?:Ac|[Aa]cetyl|[Bb]iotin|FITC|Boc|Suc|Dabcyl|NH2|H2N|H(?=-.*-(?:OH|NH2)\s*$))-|-(?:NH2|CONH2|COOH|OH|[Aa]mide|[Bb]iotin|AMC|AFC|pNA|FMK|EDANS)\s*$/g;
/** As search engines for mass spectra write them. */
const MODIFICATION =
  /[[(](?:(?:Phospho|Oxidation|Acetyl|Carbamidomethyl|Deamidat|Methyl|GlyGly)[^[\]()]*(?:\([A-Z]+\))?|UniMod:\d+|\+\d[\d.]*)[\])]|\((?:ph|ox|ac)\)/g;

interface Peptide {
  /** Reads back as the same letters. */
  text: string;
  letters: number[];
  notices: string[];
}

/** A protein pattern, in PROSITE's syntax or as plain residues. */
export function readPeptide(written: string): Peptide {
  const notices = new Set<string>();
  const text = plainTypography(written)
    .replace(CAPS, (cap) => {
      notices.add(`Dropped the end group ${quoted(cap.trim())} from a pattern.`);
      return ' '.repeat(cap.length);
    })
    .replace(MODIFICATION, (mark) => {
      notices.add(`Dropped the modification ${quoted(mark)} from a pattern.`);
      return '\t'.repeat(mark.length);
    });
  const words = text.trim().split(/ +/);
  // Even blocks, of which the last may be shorter, are how a sequence is printed.
  const inBlocks =
    words.every((word, i) =>
      i === words.length - 1 ? word.length <= words[0].length : word.length === words[0].length,
    ) && [1, 3, 5, 10].includes(words[0].length);
  if (words.length > 1 && !inBlocks && /^[A-Za-z ]+$/.test(text))
    notices.add(
      'Searched the words of a pattern as one peptide; if one is a name, put a colon after it, in front.',
    );
  const elements: { spelling: string; letter: number; times: number }[] = [];
  const dropped: string[] = [];
  let length = 0;
  for (let at = 0; at < text.length;) {
    DROPPED.lastIndex = ELEMENT.lastIndex = at;
    const [found, residues, count, bareCount] = DROPPED.exec(text) ?? ELEMENT.exec(text) ?? [];
    if (!found) throw faultAt(text, at);
    if (residues) {
      if (/[A-Z][a-z]{2}/.test(residues))
        throw refusal({ text: residues, at }, 'which is no choice of one-letter residues');
      RANGE.lastIndex = at + residues.length;
      const range = RANGE.exec(text);
      if (range) throw refusal({ text: residues + range[0], at }, VARIABLE_GAP);
      const times = Number(count ?? bareCount ?? 1);
      if (bareCount) notices.add(`Read ${quoted(found)} in a pattern as x(${times}).`);
      elements.push({ ...placeOf(residues.toUpperCase()), times });
      length += times;
    } else if (found.trim()) dropped.push(found);
    at += found.length;
  }
  requireWithinLimit(length);

  // PROSITE's hyphens and period are syntax, not something lost.
  const hasSyntax =
    /[[({]/.test(text) || dropped.filter((one) => one === '-').length === elements.length - 1;
  if (hasSyntax && /[^.]\.\s*$/.test(text)) dropped.pop();
  for (const one of dropped) if (!hasSyntax || one !== '-') notices.add(droppedNotice(one, 'X'));
  if (/^\s*(?:[A-Z][a-z]{2}[- ]?){2,}\s*$/.test(text))
    notices.add('Searched each letter of a pattern as a residue; three-letter codes are not read.');
  return {
    text: elements.map(({ spelling, times }) => spelling.repeat(times)).join(''),
    letters: elements.flatMap(({ letter, times }) => new Array<number>(times).fill(letter)),
    notices: [...notices],
  };
}

function placeOf(element: string): { spelling: string; letter: number } {
  if (element.length === 1) return { spelling: element, letter: element.charCodeAt(0) };
  const residues = [...new Set(element.replace(/[^A-Z*]/g, ''))].sort().join('');
  const excluded = /^(\{|\[\^)/.test(element);
  if (!excluded && residues.length === 1) return placeOf(residues);
  return {
    spelling: excluded ? `{${residues}}` : `[${residues}]`,
    letter: residueClass(residues, excluded),
  };
}

function faultAt(text: string, at: number): Error {
  const part = (index: number): Part => ({ text: [...text.slice(index, index + 2)][0], at: index });
  const anchor = /^(?:\[[a-z]*)?[<>]/i.exec(text.slice(at));
  if (anchor) {
    return refusal(
      part(at + anchor[0].length - 1),
      "an anchor to a protein's end, which cannot be searched. Leave it out",
    );
  }
  const isBracket = '[{('.includes(text[at]);
  return refusal(
    part(at),
    isBracket
      ? 'which does not start a choice such as [ST] or a count such as x(3)'
      : 'which is not an amino acid',
  );
}
