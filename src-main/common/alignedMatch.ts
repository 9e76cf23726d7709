import type { Change } from './changes.ts';

export const GAP = '-';

/** A match laid out on the pattern's places, which count from 0 here. */
export interface AlignedMatch {
  /** The letter at each place; GAP where it is deleted. */
  letters: string[];
  /** The substitution or deletion at a place. */
  changed: Map<number, Change>;
  /** By the number of places before them. */
  insertions: Map<number, Change & { kind: 'insertion' }>;
}

export function alignedMatch(match: string, changes: readonly Change[]): AlignedMatch {
  const found = [...match];
  const aligned: AlignedMatch = { letters: [], changed: new Map(), insertions: new Map() };
  const { letters, changed, insertions } = aligned;
  let taken = 0;
  for (const change of changes) {
    const before = change.kind === 'insertion' ? change.place : change.place - 1;
    while (letters.length < before) letters.push(found[taken++]);
    if (change.kind === 'insertion') {
      insertions.set(before, change);
      taken += [...change.letters].length;
    } else if (change.kind === 'substitution') changed.set(before, change);
    else for (let i = 0; i < change.length; i++) changed.set(letters.push(GAP) - 1, change);
  }
  while (taken < found.length) letters.push(found[taken++]);
  return aligned;
}
