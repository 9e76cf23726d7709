import { changeName, type Change } from './changes.ts';
import { flankChanges, type FlankChange } from './flankChanges.ts';
import { printable } from './printable.ts';
import { UNSEQUENCED, type SequenceType } from './unsequenced.ts';
import { counted, grouped } from './words.ts';

type Side = 'left' | 'right';

/** A longer insertion goes by its length. */
const MOST_SPELLED = 8;

const isWord = (letters: string): boolean => /^\p{L}+$/u.test(letters);
const quoted = (letters: string): string => `“${printable(letters).replace(/\s/g, '␣')}”`;

/** A change's name as the window shows it. In text, `1112` would not tell letters from place. */
export function changeWord(change: Change, type: SequenceType | 'text'): string {
  if (change.kind === 'insertion') {
    const { length } = [...change.letters];
    if (length > MOST_SPELLED) return changeName({ ...change, letters: `(${grouped(length)})` });
    if (type === 'text' && !isWord(change.letters))
      return changeName({ ...change, letters: quoted(change.letters) });
  }
  if (change.kind === 'substitution' && type === 'text' && !isWord(change.from + change.to))
    return `${change.place}:${quoted(change.from)}→${quoted(change.to)}`;
  return changeName(change);
}

/** A name for each change from the pattern to a match, with a run of N as one. */
export function matchWords(changes: readonly Change[], type: SequenceType | 'text'): string[] {
  const isUnknown = (change: Change | undefined, place: number): boolean =>
    type !== 'text' &&
    change?.kind === 'substitution' &&
    change.to === UNSEQUENCED[type] &&
    change.place === place;
  const words: string[] = [];
  for (let at = 0; at < changes.length;) {
    const { place } = changes[at];
    let run = 0;
    while (isUnknown(changes.at(at + run), place + run)) run++;
    words.push(run > 1 ? `unsequenced ${place}-${place + run - 1}` : changeWord(changes[at], type));
    at += Math.max(1, run);
  }
  return words;
}

/** As `exact`, `T11C del19-24` or, past `most` changes, `T11C +2 more`. */
export function matchName(
  changes: readonly Change[],
  type: SequenceType | 'text',
  most: number = Infinity,
): string {
  const words = matchWords(changes, type);
  const more = words.length > most ? [`+${grouped(words.length - most)} more`] : [];
  return [...words.slice(0, most), ...more].join(' ') || 'exact';
}

/** As many of the names as `room` letters hold, and at least one. */
export function matchNameWithin(
  changes: readonly Change[],
  type: SequenceType | 'text',
  room: number,
): string {
  const words = matchWords(changes, type);
  if (words.join(' ').length <= room) return matchName(changes, type);
  let [kept, length] = [1, words[0].length + ` +${words.length} more`.length];
  while (kept < words.length && (length += words[kept].length + 1) <= room) kept++;
  return matchName(changes, type, kept);
}

/** The place of the letter that has `distance` others between it and the match: −1 or +1 for the nearest. */
export const flankPlace = (side: Side, distance: number): string =>
  (side === 'left' ? '−' : '+') + grouped(distance + 1);

/** Places are the reference's, so one change has one name in every context. */
export function flankWord(change: FlankChange, side: Side, reference: string, own: string): string {
  const { kind, distance, ownDistance, length } = change;
  const lettersOf = (flank: string, from: number): string =>
    side === 'left'
      ? flank.slice(flank.length - from - length, flank.length - from)
      : flank.slice(from, from + length);
  const place = flankPlace(side, distance);
  const places = length > 1 ? `${place}…${flankPlace(side, distance + length - 1)}` : place;
  switch (kind) {
    case 'substitution':
      return `${place} ${lettersOf(reference, distance)}→${lettersOf(own, ownDistance)}`;
    case 'deletion':
      return `${places} del`;
    case 'insertion':
      return `${place} ins ${length > MOST_SPELLED ? `(${length})` : lettersOf(own, ownDistance)}`;
    case 'parting':
      return `parts at ${place}`;
    case 'edge':
      return `edge at ${place}`;
    case 'longer':
      return `goes on at ${place}`;
    default:
      return `${places} ${kind}`;
  }
}

export interface FlankWord {
  word: string;
  kind: FlankChange['kind'];
  place: string;
}

/** How both flanks differ from the reference's. */
export function flankWords(
  reference: Record<Side, string>,
  own: Record<Side, string>,
  type: SequenceType,
  asked: Record<Side, number>,
): FlankWord[] {
  return (['left', 'right'] as const).flatMap((side) =>
    flankChanges(reference[side], own[side], { side, type, asked: asked[side] }).map((change) => ({
      word: flankWord(change, side, reference[side], own[side]),
      kind: change.kind,
      place: flankPlace(side, change.distance),
    })),
  );
}

/** What matters most comes first, since a column may cut the rest off. */
export function flankSummary(words: FlankWord[]): string {
  const ends = (end: FlankChange['kind'], verb: string): string[] => {
    const places = words.filter(({ kind }) => kind === end).map(({ place }) => place);
    return places.length > 0 ? [`${verb} at ${places.join(' and ')}`] : [];
  };
  const small = words.filter(({ kind }) => !['parting', 'edge', 'longer'].includes(kind));
  return [
    ...ends('parting', 'parts'),
    ...ends('edge', 'edge'),
    ...(small.length > 1 ? [counted(small.length, 'change')] : small.map(({ word }) => word)),
    ...ends('longer', 'goes on'),
  ].join(', ');
}
