import { UsageError } from '../../common/errors.ts';
import { editsAt } from '../../common/limits.ts';
import { PieceIndex } from '../../engine/alignment/pieceIndex.ts';
import { codePoints, literalPlaces, somePlaces } from '../../engine/alignment/places.ts';
import { Wavefront } from '../../engine/alignment/wavefront.ts';
import type { Symbols } from '../../engine/symbols.ts';
import type { Context, QueryOptions } from './types.ts';

/** Shorter pieces turn up by chance, and of longer ones too few are left whole. */
const PIECE_LETTERS = { least: 5, most: 9 };

const N = 'N'.charCodeAt(0);

/** A context as one string. Its flanks are those that may be compared in part. */
interface Spelled {
  row: number;
  letters: Symbols;
  left: number;
  right: number;
  /** Where it has N, counted from the match's start. */
  unknown: number[];
}

export function requireClusterPercent(percent: number): void {
  if (!(percent >= 0 && percent <= 100))
    throw new UsageError("A cluster's likeness must be a percentage from 0 to 100.");
}

/** Groups contexts that are nearly the same under the first of them. */
export class Clusters {
  /** Whether some context reaches further than its head, and so was judged by a part. */
  hasShortHead = false;
  private readonly percent: number;
  /** A line is whole however short it is. */
  private readonly hasWholeFlanks: boolean;
  private readonly checkpoint: () => void;
  private readonly front: Wavefront;
  private readonly heads: Spelled[] = [];
  private readonly pieces: PieceIndex;
  private rows = 0;

  constructor(percent: number, options: QueryOptions, checkpoint: () => void = () => {}) {
    requireClusterPercent(percent);
    this.percent = percent;
    this.hasWholeFlanks = options.line ?? false;
    this.checkpoint = checkpoint;
    this.front = new Wavefront(checkpoint);
    const { least, most } = PIECE_LETTERS;
    this.pieces = new PieceIndex(Math.max(least, Math.min(most, Math.floor(80 / (100 - percent)))));
  }

  /** Takes the contexts in the order of their rows, and gives the row of each one's head, from 0. */
  add({ left, match, right }: Pick<Context, 'left' | 'match' | 'right'>): number {
    this.checkpoint();
    const flank = (text: string): number => (this.hasWholeFlanks ? 0 : codePoints(text).length);
    const letters = codePoints(left + match + right);
    const [before, after] = [flank(left), flank(right)];
    const unknown: number[] = [];
    for (let at = 0; at < letters.length; at++) if (letters[at] === N) unknown.push(at - before);
    const own: Spelled = { row: this.rows++, letters, left: before, right: after, unknown };
    const head = this.headOf(own);
    if (head) {
      this.hasShortHead ||= own.left > head.left || own.right > head.right;
      return head.row;
    }
    this.heads.push(own);
    this.pieces.add(own.letters, own.left);
    return own.row;
  }

  private headOf(own: Spelled): Spelled | undefined {
    const { heads, pieces, percent } = this;
    const places = literalPlaces(own.letters);
    const most = editsAt(percent, own.letters.length);
    const found = pieces.countFound(own.letters, own.left, most);
    for (let i = 0; i < heads.length; i++) {
      const head = heads[i];
      const from = startOf(head, own);
      const to = endOf(head, own);
      if (found[i] + most < pieces.countWithin(from, to)) continue;
      const compared = somePlaces(places, startOf(own, head), endOf(own, head));
      // Letters that are not compared earn no edits, or a stub would take in any context.
      const allowed = editsAt(percent, compared.rows.length);
      if (countUnpaired(unknownIn(own, head), unknownIn(head, own), allowed) > allowed) continue;
      if (this.front.distance(compared, head.letters.subarray(from, to), allowed) !== undefined)
        return head;
    }
    return undefined;
  }
}

// A context is compared only as far as the other's flanks reach too.
const startOf = (one: Spelled, other: Spelled): number => Math.max(0, one.left - other.left);
const endOf = (one: Spelled, other: Spelled): number =>
  one.letters.length - Math.max(0, one.right - other.right);

function unknownIn(one: Spelled, other: Spelled): number[] {
  const [from, to] = [startOf(one, other) - one.left, endOf(one, other) - one.left];
  return one.unknown.filter((at) => at >= from && at < to);
}

/** Each N without a partner nearby is an edit. Pieces miss that, since a run spoils few of them. */
function countUnpaired(one: number[], other: number[], shift: number): number {
  let pairs = 0;
  for (let i = 0, j = 0; i < one.length && j < other.length;) {
    const lead = one[i] - other[j];
    if (Math.abs(lead) <= shift) pairs++;
    if (lead <= shift) i++;
    if (lead >= -shift) j++;
  }
  return one.length + other.length - 2 * pairs;
}
