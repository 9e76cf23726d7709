type LetterSets = readonly (readonly number[])[];

/**
 * A part of the pattern with its share of the edits. The halves' shares add up to one less, so
 * whatever is within the piece's share is within that of one half.
 */
export interface Piece {
  from: number;
  to: number;
  edits: number;
  /** None where the index is asked for the piece itself. */
  halves: Piece[];
}

/** A string for the index to find. */
export interface Form {
  letterSets: LetterSets;
  mismatches: number;
}

/** The halves of a piece this short would occur by chance all over a bacterial genome. */
const SHORT_PIECE = 22;

/** `edits` is less than the pattern's length. */
export function piecesOf(letterSets: LetterSets, edits: number): Piece {
  const bounds = evenBounds(letterSets, edits + 1);
  const piece = (first: number, count: number): Piece => {
    const [from, to] = [bounds[first], bounds[first + count]];
    const isWhole = count === 1 || (count === 2 && to - from <= SHORT_PIECE);
    // Even, so that short parts stay in pairs.
    const half = count === 2 ? 1 : 2 * Math.round((count - 0.5) / 4);
    const halves = isWhole ? [] : [piece(first, half), piece(first + half, count - half)];
    return { from, to, edits: count - 1, halves };
  };
  return piece(0, edits + 1);
}

/** Parts that are about as selective as each other: a place that accepts many letters counts for little. */
function evenBounds(letterSets: LetterSets, parts: number): number[] {
  const weights = letterSets.map((set) => 1 / Math.max(1, set.length));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const bounds = [0];
  for (let place = 0, sum = 0; bounds.length < parts; place++) {
    sum += weights[place];
    const isLastChance = letterSets.length - place - 1 === parts - bounds.length;
    if (isLastChance || sum >= (total * bounds.length) / parts - 0.5) bounds.push(place + 1);
  }
  return [...bounds, letterSets.length];
}

/** Every way to write a piece with its edits, of which it has at most one. */
export function* formsOf(
  { from, to, edits }: Piece,
  pattern: LetterSets,
  anyLetter: readonly number[],
): Generator<Form> {
  const letterSets = pattern.slice(from, to);
  yield { letterSets, mismatches: edits };
  for (let place = 0; place < letterSets.length * edits; place++) {
    if (letterSets[place] !== letterSets[place - 1])
      yield { letterSets: letterSets.toSpliced(place, 1), mismatches: 0 };
    if (place > 0) yield { letterSets: letterSets.toSpliced(place, 0, anyLetter), mismatches: 0 };
  }
}
