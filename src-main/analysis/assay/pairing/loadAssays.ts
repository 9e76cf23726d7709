import { readPattern } from '../../../collection/querying/readPattern.ts';
import type { Assay } from '../../../common/assays.ts';
import { AmbitError, UsageError } from '../../../common/errors.ts';
import { aFew } from '../../../common/words.ts';
import { shownPath } from '../../../sources/files/fileChunks.ts';
import { quoted } from '../../../sources/files/notices.ts';
import {
  PASTED,
  type PatternList,
  readPastedPatterns,
  readPatterns,
} from '../../../sources/patterns/readPatterns.ts';
import { pairOligos } from './pairing.ts';

export interface AssayList {
  assays: Assay[];
  notices: string[];
}

/** The assays of any pattern file; `-` is standard input. One wrong oligo refuses it whole. */
export async function loadAssays(path: string): Promise<AssayList> {
  return paired(await readPatterns(path, 'dna', { settings: true }), shownPath(path));
}

export async function pastedAssays(text: string): Promise<AssayList> {
  return paired(await readPastedPatterns(text, 'dna', { settings: true }), PASTED);
}

function paired({ patterns, notices }: PatternList, shown: string): AssayList {
  for (const { pattern, line, source = shown } of patterns) {
    try {
      readPattern(pattern, 'dna', { literal: false, ignoreCase: false });
    } catch (error) {
      throw error instanceof UsageError
        ? new AmbitError(`${source}, line ${line}: ${error.message}`)
        : error;
    }
  }
  const pairing = pairOligos(patterns);
  if (pairing.assays.length === 0)
    throw new AmbitError(
      `${shown} has no pair of a forward and a reverse primer among ${aFew(pairing.unpaired.map(quoted))}. ` +
        'Give the oligos of an assay one name that ends in -F, -R and -P, or in _LEFT and _RIGHT; or use a table with the columns assay, forward, reverse and probe.',
    );
  return { assays: pairing.assays, notices: [...notices, ...pairing.notices] };
}
