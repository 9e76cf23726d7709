import { FIRST_LETTER } from '../../symbols.ts';
import type { SymbolSearch } from '../segmentIndex.ts';
import type { RowFinder, Rows } from './structures.ts';

/** Bounds the work between two checkpoints. */
const LONGEST_STRETCH = 256;

interface Candidate extends Rows {
  matched: number;
  mismatchesLeft: number;
}

/** Step 1: the rows of the reverse text for each distinct string that matches the pattern. */
export function* matchingRows(
  finder: RowFinder,
  everyRow: Rows,
  search: SymbolSearch,
  tick: () => void,
): Generator<Rows> {
  const sets = finder.lastLetterFirst ? search.letterSets.toReversed() : search.letterSets;
  const letters = new Int32Array(sets.length);
  sets.forEach((set, i) => (letters[i] = set[0]));
  const pending: Candidate[] = [
    { start: everyRow.start, end: everyRow.end, matched: 0, mismatchesLeft: search.mismatches },
  ];
  for (let candidate = pending.pop(); candidate; candidate = pending.pop()) {
    tick();
    const { matched, mismatchesLeft } = candidate;
    if (matched === sets.length) {
      yield candidate;
      continue;
    }
    const stretchEnd = mismatchesLeft === 0 ? endOfSingleLetters(sets, matched) : matched;
    if (stretchEnd > matched) {
      const stretch = letters.subarray(matched, stretchEnd);
      const { start, end } = finder.follow(candidate, matched, stretch);
      if (start < end) pending.push({ start, end, matched: stretchEnd, mismatchesLeft });
      continue;
    }
    finder.branch(candidate, matched, (symbol, start, end) => {
      tick();
      const left = mismatchesLeft - (sets[matched].includes(symbol) ? 0 : 1);
      if (symbol >= FIRST_LETTER && left >= 0)
        pending.push({ start, end, matched: matched + 1, mismatchesLeft: left });
    });
  }
}

function endOfSingleLetters(sets: SymbolSearch['letterSets'], start: number): number {
  const limit = Math.min(sets.length, start + LONGEST_STRETCH);
  let end = start;
  while (end < limit && sets[end].length === 1) end++;
  return end;
}
