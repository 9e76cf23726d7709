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

/** A pattern as people write it. The result's `text` reads back as the same pattern. */
export function readPattern(
  typed: string,
  type: TextType,
  { literal, ignoreCase }: { literal: boolean; ignoreCase: boolean },
): ReadPattern {
  if (type === 'text') {
    const text = typed.replace(/\r\n?/g, '\n');
    return checked({
      text,
      letters: lettersOf(text),
      accepts: ignoreCase ? equalFolded : equal,
      notices: [],
    });
  }
  const { written, name, notices } = withoutName(typed.replace(INVISIBLE, ''), type);
  let pattern: ReadPattern;
  if (type === 'dna') {
    const { bases, notices } = readOligo(written);
    pattern = {
      text: bases,
      letters: lettersOf(bases),
      accepts: literal ? equal : codeIncludes,
      notices,
    };
  } else {
    pattern = {
      ...readPeptide(written),
      accepts: literal ? residueIncludesLiterally : residueIncludes,
    };
  }
  return checked({ ...pattern, notices: [...notices, ...pattern.notices], ...(name && { name }) });
}

function checked(pattern: ReadPattern): ReadPattern {
  if (pattern.letters.length === 0) throw new UsageError('The pattern has no letters.');
  requireWithinLimit(pattern.letters.length);
  return pattern;
}

const lettersOf = (text: string): number[] =>
  Array.from(text, (letter) => letter.codePointAt(0) ?? 0);
const equal = (wanted: number, found: number): boolean => wanted === found;
const equalFolded = (wanted: number, found: number): boolean =>
  foldCase(wanted) === foldCase(found);
