import { UsageError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { grouped } from '../../common/words.ts';
import type { TextType } from '../../engine/letters.ts';
import { ANY_RESIDUE, codeIncludes, foldCase } from '../../engine/query/alphabets.ts';
import type { Pattern } from '../../engine/query/pattern.ts';

const DROPPED = /[-.~\s\d]/g;
const SEQUENCE_RULES = {
  dna: {
    foreign: /[^-.~\s\dACGTURYSWKMBDHVNXacgturyswkmbdhvnx?]/u,
    expected: 'a base or an IUPAC code',
  },
  protein: { foreign: /[^-.~\s\dA-Za-z*]/u, expected: 'an amino acid' },
};

export function readPattern(
  typed: string,
  type: TextType,
  options: { literal: boolean; ignoreCase: boolean },
): Pattern {
  const text = type === 'text' ? typed.replace(/\r\n?/g, '\n') : normaliseSequence(typed, type);
  const letters: number[] = [];
  for (const letter of text) letters.push(letter.codePointAt(0) ?? 0);
  if (letters.length === 0) throw new UsageError('The pattern has no letters.');
  if (letters.length > LIMITS.patternLetters) {
    throw new UsageError(
      `The pattern has ${grouped(letters.length)} letters; the limit is ${grouped(LIMITS.patternLetters)}.`,
    );
  }
  if (type === 'text') return { text, letters, accepts: options.ignoreCase ? equalFolded : equal };
  if (options.literal) return { text, letters, accepts: equal };
  return { text, letters, accepts: type === 'dna' ? codeIncludes : equalResidue };
}

function normaliseSequence(typed: string, type: 'dna' | 'protein'): string {
  const { foreign, expected } = SEQUENCE_RULES[type];
  const fault = foreign.exec(typed);
  if (fault) {
    throw new UsageError(
      `The pattern has ${JSON.stringify(fault[0])} at position ${fault.index + 1}, which is not ${expected}.`,
    );
  }
  const letters = typed.replace(DROPPED, '').toUpperCase();
  return type === 'dna' ? letters.replaceAll('U', 'T').replace(/[X?]/g, 'N') : letters;
}

const equal = (wanted: number, found: number): boolean => wanted === found;
const equalFolded = (wanted: number, found: number): boolean =>
  foldCase(wanted) === foldCase(found);
const equalResidue = (wanted: number, found: number): boolean =>
  wanted === found || wanted === ANY_RESIDUE;
