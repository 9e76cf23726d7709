import { isUnchanged, type Alignment, type Lines, type Side } from './alignment.ts';

/** The share of three-letter pieces that two wordings have in common, below which they are unrelated. */
const LEAST_LIKENESS = 0.4;
const COMPARED_LETTERS = 120;
const UNWRAPPED_LETTERS = 20;
const SPACE = 32;
/** In a change of so few lines, what comes replaces what goes, however unlike. */
const SMALL_CHANGE = 3;
/** In a change with thousands of lines, each is compared only with those near its own rank. */
const NEAREST = 40;

/** An occurrence in one version. */
export interface Spot {
  wording: number;
  /** From 0. */
  start: number;
  length: number;
}

/** For each wording of `gained` that took the place of one of `lost`, that one. */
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
  const [before] = alignment.sides;
  const taken = new Set<string>();
  const pairs = new Map<number, Spot>();
  for (const { from, to } of offers.sort((one, other) => other.likeness - one.likeness)) {
    const source = `${from.wording} ${before.lineAt(from.start)}`;
    if (taken.has(source) || pairs.has(to.wording)) continue;
    taken.add(source);
    pairs.set(to.wording, from);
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
  const isAlone = (spots: Spot[]): boolean =>
    spots.every(({ wording }) => wording === spots[0].wording);
  const isOnlyOffer = isAlone(lost) && isAlone(gained) && isSmall(alignment, place, SMALL_CHANGE);
  const old = lost.map((from) => ({
    from,
    pieces: piecesAround(before, from),
    unwrapped: unwrappedAround(before, from),
  }));
  return gained.flatMap((to, rank) => {
    const [pieces, unwrapped] = [piecesAround(after, to), unwrappedAround(after, to)];
    return nearest(old, rank / gained.length)
      .map((other) => ({
        from: other.from,
        to,
        likeness: Math.max(
          likenessOf(other.pieces, pieces),
          other.unwrapped === unwrapped ? LEAST_LIKENESS : 0,
        ),
      }))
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
  const likest = (from: Side, own: number): { line: number; likeness: number } | undefined => {
    const [siblings, others] = [from, 1 - from].map((one) => alignment.linesAt(one as Side, place));
    const pieces = piecesOfLine(alignment.sides[from], own);
    return nearest(others, siblings.indexOf(own) / (siblings.length || 1))
      .map((line) => ({
        line,
        likeness: likenessOf(pieces, piecesOfLine(alignment.sides[1 - from], line)),
      }))
      .sort((one, other) => other.likeness - one.likeness)[0];
  };
  const found = likest(side, alignment.sides[side].lineAt(offset));
  if (!found || (found.likeness < LEAST_LIKENESS && !isSmall(alignment, place, 1)))
    return undefined;
  // A line that is more like another one is that one's counterpart.
  if ((likest(otherSide, found.line)?.likeness ?? 0) > found.likeness) return undefined;
  return alignment.sides[otherSide].boundsOf(found.line);
}

function nearest<T>(items: T[], share: number): T[] {
  const first = Math.max(0, Math.floor(share * items.length) - NEAREST);
  return items.slice(first, first + 2 * NEAREST + 1);
}

const knownPieces = new WeakMap<Lines, Set<number>[]>();

function piecesOfLine(lines: Lines, line: number): Set<number> {
  const known = knownPieces.get(lines) ?? [];
  knownPieces.set(lines, known);
  return (known[line] ??= piecesOf(lines.letters.subarray(...lines.boundsOf(line))));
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

/** The letters next to a match, without white space. Rewrapping can leave its two lines little else in common. */
function unwrappedAround({ letters }: Lines, { start, length }: Spot): string {
  const inked = (from: number, to: number): Uint32Array =>
    letters.subarray(Math.max(0, from), to).filter((letter) => letter > SPACE);
  const left = inked(start - COMPARED_LETTERS, start).slice(-UNWRAPPED_LETTERS);
  const right = inked(start + length, start + length + COMPARED_LETTERS).slice(
    0,
    UNWRAPPED_LETTERS,
  );
  return `${left.join()} ${right.join()}`;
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
