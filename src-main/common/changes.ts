/** One step from a pattern to a match. Places count the pattern's letters from 1. */
export type Change =
  | { kind: 'substitution'; place: number; from: string; to: string }
  | { kind: 'deletion'; place: number; length: number }
  /** After the letter at `place`. */
  | { kind: 'insertion'; place: number; letters: string };

export function changeName(change: Change): string {
  const { place } = change;
  if (change.kind === 'substitution') return `${change.from}${place}${change.to}`;
  if (change.kind === 'insertion') return `ins${place}:${change.letters}`;
  return change.length === 1 ? `del${place}` : `del${place}-${place + change.length - 1}`;
}

/** As `T11C del21-26 ins30:AC`; empty for an exact match. */
export function changeNames(changes: readonly Change[]): string {
  return changes.map(changeName).join(' ');
}

export function countEdits(changes: readonly Change[]): number {
  let edits = 0;
  for (const change of changes) {
    if (change.kind === 'substitution') edits++;
    else edits += change.kind === 'deletion' ? change.length : [...change.letters].length;
  }
  return edits;
}

/** The places in the match, in letters from 0, of those that are substituted or inserted. */
export function changedPlaces(changes: readonly Change[]): number[] {
  const places: number[] = [];
  let shift = 0;
  for (const change of changes) {
    if (change.kind === 'substitution') places.push(change.place - 1 + shift);
    else if (change.kind === 'deletion') shift -= change.length;
    else for (let n = countEdits([change]); n > 0; n--) places.push(change.place + shift++);
  }
  return places;
}
