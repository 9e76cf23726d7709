import { isUnchanged, type Alignment, type Lines, type Side } from './alignment.ts';

/** The share of three-letter pieces that two wordings have in common, below which they are unrelated. */
const LEAST_LIKENESS = 0.4;
const COMPARED_LETTERS = 120;
/** In a change of so few lines, what comes replaces what goes, however unlike. */
const SMALL_CHANGE = 3;
/** In a change with thousands of occurrences, each is compared only with those near its own rank. */
const NEAREST = 40;

/** An occurrence in one version. */
export interface Spot {
  row: number;
  /** From 0. */
  start: number;
  length: number;
}

/** For each row of `gained` that took the place of one of `lost`, that one. */
export function pairSpots(alignment: Alignment, lost: Spot[], gained: Spot[]): Map<number, Spot> {
  const places = new Map<number, [Spot[], Spot[]]>();
  [lost, gained].forEach((spots, side) => {
    for (const spot of spots.toSorted((one, other) => one.start - other.start)) {
      const place = alignment.placeOf(side as Side, spot.start);
      if (!places.has(place)) places.set(place, [[], []]);
      places.get(place)?.[side].push(spot);
    }
  });
  const offers = [...places].flatMap(([place, spots]) => offersAt(alignment, place, spots));
  const taken = new Set<Spot>();
  const pairs = new Map<number, Spot>();
  for (const { from, to } of offers.sort((one, other) => other.likeness - one.likeness)) {
    if (taken.has(from) || pairs.has(to.row)) continue;
    taken.add(from);
    pairs.set(to.row, from);
  }
  return pairs;
}

function offersAt(
  alignment: Alignment,
  place: number,
  [lost, gained]: [Spot[], Spot[]],
): { from: Spot; to: Spot; likeness: number }[] {
  if (lost.length === 0 || gained.length === 0) return [];
  const [before, after] = alignment.sides;
  if (isUnchanged(place)) {
    // Only a flank that reaches into another line has changed.
    const column = (lines: Lines, { start }: Spot): number =>
      start - lines.boundsOf(lines.lineAt(start))[0];
    const byColumn = new Map(lost.map((from) => [column(before, from), from]));
    return gained.flatMap((to) => {
      const from = byColumn.get(column(after, to));
      return from ? { from, to, likeness: Infinity } : [];
    });
  }
  const isOnlyOffer =
    lost.length === 1 && gained.length === 1 && isSmall(alignment, place, SMALL_CHANGE);
  const old = lost.map((spot) => piecesAround(before, spot));
  return gained.flatMap((to, rank) => {
    const pieces = piecesAround(after, to);
    const first = Math.max(0, Math.floor((rank * lost.length) / gained.length) - NEAREST);
    return lost
      .slice(first, first + 2 * NEAREST + 1)
      .map((from, i) => ({ from, to, likeness: likenessOf(old[first + i], pieces) }))
      .filter(({ likeness }) => isOnlyOffer || likeness >= LEAST_LIKENESS);
  });
}

/** The bounds of the other version's line that stands where an occurrence's line does, if one plainly does. */
export function counterpart(
  alignment: Alignment,
  side: Side,
  offset: number,
): [start: number, end: number] | undefined {
  const place = alignment.placeOf(side, offset);
  if (isUnchanged(place)) return undefined;
  const otherSide = (1 - side) as Side;
  const piecesOn = (on: Side, line: number): Set<number> => {
    const lines = alignment.sides[on];
    return piecesOf(lines.letters.subarray(...lines.boundsOf(line)));
  };
  const best = (on: Side, pieces: Set<number>): { line: number; likeness: number } | undefined =>
    alignment
      .linesAt(on, place)
      .map((line) => ({ line, likeness: likenessOf(pieces, piecesOn(on, line)) }))
      .sort((one, other) => other.likeness - one.likeness)[0];
  const own = piecesOn(side, alignment.sides[side].lineAt(offset));
  const found = best(otherSide, own);
  if (!found || (found.likeness < LEAST_LIKENESS && !isSmall(alignment, place, 1)))
    return undefined;
  // A line that is more like another one is that one's counterpart.
  if ((best(side, piecesOn(otherSide, found.line))?.likeness ?? 0) > found.likeness)
    return undefined;
  return alignment.sides[otherSide].boundsOf(found.line);
}

const isSmall = (alignment: Alignment, place: number, most: number): boolean =>
  alignment.linesAt(0, place).length <= most && alignment.linesAt(1, place).length <= most;

/** Without the match, which all have. The sides stay apart, to tell two matches in one line apart. */
function piecesAround(lines: Lines, { start, length }: Spot): Set<number> {
  const end = start + length;
  const from = Math.max(lines.boundsOf(lines.lineAt(start))[0], start - COMPARED_LETTERS);
  const to = Math.min(lines.boundsOf(lines.lineAt(end))[1], end + COMPARED_LETTERS);
  const right = piecesOf(lines.letters.subarray(end, to));
  return new Set([
    ...piecesOf(lines.letters.subarray(from, start)),
    ...Array.from(right, (piece) => ~piece),
  ]);
}

function piecesOf(letters: Uint32Array): Set<number> {
  const pieces = new Set<number>();
  for (let at = 0; at < letters.length; at++) {
    const [one, two = 0, three = 0] = [letters[at], letters.at(at + 1), letters.at(at + 2)];
    pieces.add((Math.imul(one, 0x9e3779b1) ^ Math.imul(two, 0x85ebca6b) ^ three) & 0x3fffffff);
  }
  return pieces;
}

function likenessOf(one: Set<number>, other: Set<number>): number {
  let shared = 0;
  for (const piece of one) if (other.has(piece)) shared++;
  return one.size + other.size === 0 ? 1 : (2 * shared) / (one.size + other.size);
}
