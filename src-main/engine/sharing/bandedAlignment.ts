import type { Scheme } from './scheme.ts';

/** An alignment of the first `length` letters of a piece with the first `sourceLength` of another. */
export interface Alignment {
  length: number;
  sourceLength: number;
  score: number;
  /** The piece's letters that are substituted or inserted. */
  changed: number[];
  /** For each of those, the source's letter that it stands for, or INSERTED. */
  replaced: number[];
  /** For each deleted letter, the piece's letter that it would come before. */
  deleted: number[];
}

export const INSERTED = -1;
const BAND = 12;
const IMPOSSIBLE = -(2 ** 29);

let scores = new Int32Array(0);

/** Aligns two pieces from end to end. */
export function alignWhole(piece: Int32Array, source: Int32Array, scheme: Scheme): Alignment {
  const band = new Band(piece, source, scheme, source.length - piece.length);
  return band.traceFrom(piece.length, source.length);
}

/** Aligns their starts as far as it pays. `bonus` is for using up the piece, and the source. */
export function alignStarts(
  piece: Int32Array,
  source: Int32Array,
  scheme: Scheme,
  bonus: [piece: number, source: number],
): Alignment {
  const band = new Band(piece, source, scheme, 0);
  let [best, bestI, bestJ] = [0, 0, 0];
  for (let i = 0; i <= piece.length; i++) {
    for (let j = Math.max(0, i - BAND); j <= Math.min(source.length, i + BAND); j++) {
      const score =
        band.score(i, j) +
        Math.max(i === piece.length ? bonus[0] : 0, j === source.length ? bonus[1] : 0);
      if (score <= best) continue;
      best = score;
      bestI = i;
      bestJ = j;
    }
  }
  return band.traceFrom(bestI, bestJ);
}

/** The best scores on the diagonals from 0 to `shift` and a few beside. Each band overwrites the last. */
class Band {
  private readonly piece: Int32Array;
  private readonly source: Int32Array;
  private readonly scheme: Scheme;
  private readonly lowest: number;
  private readonly width: number;

  constructor(piece: Int32Array, source: Int32Array, scheme: Scheme, shift: number) {
    this.piece = piece;
    this.source = source;
    this.scheme = scheme;
    const lowest = (this.lowest = Math.min(0, shift) - BAND);
    const width = (this.width = Math.abs(shift) + 2 * BAND + 1);
    if (scores.length < (piece.length + 1) * width)
      scores = new Int32Array(2 * (piece.length + 1) * width);
    for (let i = 0; i <= piece.length; i++) {
      const last = Math.min(source.length, i + lowest + width - 1);
      for (let j = Math.max(0, i + lowest); j <= last; j++) {
        scores[i * width + j - i - lowest] =
          i === 0 || j === 0
            ? (i + j) * scheme.gap
            : Math.max(
                this.score(i - 1, j - 1) + this.pair(i - 1, j - 1),
                Math.max(this.score(i - 1, j), this.score(i, j - 1)) + scheme.gap,
              );
      }
    }
  }

  score(i: number, j: number): number {
    const diagonal = j - i - this.lowest;
    return diagonal < 0 || diagonal >= this.width ? IMPOSSIBLE : scores[i * this.width + diagonal];
  }

  traceFrom(length: number, sourceLength: number): Alignment {
    const changed: number[] = [];
    const replaced: number[] = [];
    const deleted: number[] = [];
    const change = (at: number, source: number): void => {
      changed.push(at);
      replaced.push(source);
    };
    for (let i = length, j = sourceLength; i > 0 || j > 0;) {
      const score = this.score(i, j);
      if (i > 0 && j > 0 && score === this.score(i - 1, j - 1) + this.pair(i - 1, j - 1)) {
        if (this.pair(--i, --j) < 0) change(i, j);
      } else if (i > 0 && score === this.score(i - 1, j) + this.scheme.gap) {
        if (this.piece[--i] >= 0) change(i, INSERTED);
      } else if (this.source[--j] >= 0) deleted.push(i);
    }
    return {
      length,
      sourceLength,
      score: this.score(length, sourceLength),
      changed,
      replaced,
      deleted,
    };
  }

  private pair(i: number, j: number): number {
    const letter = this.piece[i];
    const other = this.source[j];
    return letter < 0 || other < 0
      ? 0
      : letter === other
        ? this.scheme.same
        : this.scheme.different;
  }
}
