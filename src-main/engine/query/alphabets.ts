import type { TextType } from '../letters.ts';

/** A code's place here is the set of its bases, with A = 1, C = 2, G = 4 and T = 8. */
const CODES = '-ACMGRSVTWYHKDBN';
const BASES = new Uint8Array(128);
const COMPLEMENTS = new Uint8Array(128);
for (let bases = 1; bases < CODES.length; bases++) {
  const mirrored = ((bases & 1) << 3) | ((bases & 2) << 1) | ((bases & 4) >> 1) | (bases >> 3);
  BASES[CODES.charCodeAt(bases)] = bases;
  COMPLEMENTS[CODES.charCodeAt(bases)] = CODES.charCodeAt(mirrored);
}

const ANY_RESIDUE = 'X'.charCodeAt(0);
/** A class of residues is this number plus a bit for each, so it is one letter in every pattern. */
const RESIDUE_CLASS = 1 << 27;
/** A to Z, then the stop. */
const residueBit = (letter: number): number => 1 << (letter >= 65 ? letter - 65 : 26);

export const AMBIGUOUS: Record<TextType, RegExp | undefined> = {
  dna: /[MRSVWYHKDBN]/,
  protein: /[BJXZ]/,
  text: undefined,
};

export function complement(letter: number): number {
  return COMPLEMENTS[letter] ?? 0;
}

export function codeIncludes(code: number, letter: number): boolean {
  return (BASES[letter] & ~BASES[code]) === 0;
}

/** Whether two codes have a base in common. */
export function codesOverlap(one: number, other: number): boolean {
  return (BASES[one] & BASES[other]) !== 0;
}

/** The bases that a code stands for. */
export function basesOf(code: string): string[] {
  return [...'ACGT'].filter((base) => codeIncludes(code.charCodeAt(0), base.charCodeAt(0)));
}

/** The code for a choice among bases or codes. */
export function codeOf(choices: string): string {
  return CODES[[...choices].reduce((bases, code) => bases | BASES[code.charCodeAt(0)], 0)];
}

/** A pattern's letter for any of these residues, or for any other if they are `excluded`. */
export function residueClass(residues: string, excluded: boolean): number {
  const bits = [...residues].reduce((bits, one) => bits | residueBit(one.charCodeAt(0)), 0);
  return RESIDUE_CLASS | (excluded ? bits ^ (RESIDUE_CLASS - 1) : bits);
}

/** A pattern's letter as it is written; a class by the shorter of its two forms. */
export function spellLetter(letter: number): string {
  if (letter < RESIDUE_CLASS) return String.fromCodePoint(letter);
  const residues = (isIn: boolean): string =>
    [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ*']
      .filter((residue) => residueIncludesLiterally(letter, residue.charCodeAt(0)) === isIn)
      .join('');
  const [within, without] = [residues(true), residues(false)];
  return within.length <= without.length ? `[${within}]` : `{${without}}`;
}

export function residueIncludesLiterally(wanted: number, found: number): boolean {
  return wanted < RESIDUE_CLASS ? wanted === found : (wanted & residueBit(found)) !== 0;
}

export function residueIncludes(wanted: number, found: number): boolean {
  return wanted === ANY_RESIDUE || residueIncludesLiterally(wanted, found);
}

const folded = new Map<number, number>();

/** Folds letter for letter, so that lengths hold: `ς` is `σ`, but `ß` is not `ss`. */
export function foldCase(letter: number): number {
  let result = folded.get(letter);
  if (result === undefined) {
    const original = String.fromCodePoint(letter);
    const single = (text: string, otherwise: string): string =>
      [...text].length === 1 ? text : otherwise;
    // The dotless ı is its own letter, though its capital is I.
    const upper = original === 'ı' ? original : single(original.toUpperCase(), original);
    result = single(upper.toLowerCase(), upper).codePointAt(0) ?? letter;
    folded.set(letter, result);
  }
  return result;
}
