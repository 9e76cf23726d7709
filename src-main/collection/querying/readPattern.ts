import { UsageError } from '../../common/errors.ts';
import type { TextType } from '../../engine/letters.ts';
import {
  codeIncludes,
  foldCase,
  residueIncludes,
  residueIncludesLiterally,
} from '../../engine/query/alphabets.ts';
import type { Pattern } from '../../engine/query/pattern.ts';
import { readOligo } from '../../sources/patterns/spelling/oligo.ts';
import { readPeptide } from '../../sources/patterns/spelling/peptide.ts';
import { requireWithinLimit } from '../../sources/patterns/spelling/reading.ts';
import { INVISIBLE } from '../../sources/patterns/spelling/typography.ts';
import { withoutName } from '../../sources/patterns/typedPattern.ts';

export interface ReadPattern extends Pattern {
  /** What was dropped or guessed. */
  notices: string[];
  /** From a FASTA header, or from a word beside the letters. */
  name?: string;
}

/** Most of a long list: plain bases, which have no name and need no reading. */
export function isBare(typed: string, type: TextType): boolean {
  return type === 'dna' && /^[ACGT]+$/.test(typed);
}

/** A pattern as people write it. The result's `text` reads back as the same pattern. */
export function readPattern(
  typed: string,
  type: TextType,
  { literal, ignoreCase }: { literal: boolean; ignoreCase: boolean },
): ReadPattern {
  if (type === 'text')
    return spelled(typed.replace(/\r\n?/g, '\n'), ignoreCase ? equalFolded : equal);
  const acceptsBase = literal ? equal : codeIncludes;
  if (isBare(typed, type)) return spelled(typed, acceptsBase);

  const { written, name, notices } = withoutName(typed.replace(INVISIBLE, ''), type);
  if (type === 'dna') {
    const oligo = readOligo(written);
    return spelled(oligo.bases, acceptsBase, [...notices, ...oligo.notices], name);
  }
  const { text, letters, ...peptide } = readPeptide(written);
  const accepts = literal ? residueIncludesLiterally : residueIncludes;
  return checked({ text, letters, accepts, notices: [...notices, ...peptide.notices], name });
}

function spelled(
  text: string,
  accepts: Pattern['accepts'],
  notices: string[] = [],
  name?: string,
): ReadPattern {
  const letters: number[] = [];
  for (const letter of text) letters.push(letter.codePointAt(0) ?? 0);
  return checked({ text, letters, accepts, notices, name });
}

function checked(pattern: ReadPattern): ReadPattern {
  if (pattern.letters.length === 0) throw new UsageError('The pattern has no letters.');
  requireWithinLimit(pattern.letters.length);
  return pattern;
}

const equal = (wanted: number, found: number): boolean => wanted === found;
const equalFolded = (wanted: number, found: number): boolean =>
  foldCase(wanted) === foldCase(found);
