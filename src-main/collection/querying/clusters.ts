import { editsAt } from '../../common/limits.ts';
import { codePoints, literalPlaces, somePlaces } from '../../engine/alignment/places.ts';
import { Wavefront } from '../../engine/alignment/wavefront.ts';
import type { Symbols } from '../../engine/symbols.ts';
import type { Context, QueryOptions } from './types.ts';

/** A context as one string. */
interface Spelled {
  row: number;
  letters: Symbols;
  left: number;
  right: number;
}

/** Groups contexts that are nearly the same under the first of them. */
export class Clusters {
  private readonly percent: number;
  private readonly options: QueryOptions;
  private readonly front: Wavefront;
  private readonly heads: Spelled[] = [];
  private rows = 0;

  constructor(percent: number, options: QueryOptions, checkpoint?: () => void) {
    this.percent = percent;
    this.options = options;
    this.front = new Wavefront(checkpoint);
  }

  /** Takes the contexts in the order of their rows, and gives the row of each one's head, from 0. */
  add({ left, match, right }: Pick<Context, 'left' | 'match' | 'right'>): number {
    const own: Spelled = {
      row: this.rows++,
      letters: codePoints(left + match + right),
      left: codePoints(left).length,
      right: codePoints(right).length,
    };
    const places = literalPlaces(own.letters);
    for (const head of this.heads) {
      const [from, to] = this.compared(own, head);
      const text = head.letters.subarray(...this.compared(head, own));
      const most = editsAt(this.percent, to - from);
      if (this.front.distance(somePlaces(places, from, to), text, most) !== undefined)
        return head.row;
    }
    this.heads.push(own);
    return own.row;
  }

  /** As far as the other's flanks reach too. A line is whole however short it is. */
  private compared({ letters, left, right }: Spelled, other: Spelled): [from: number, to: number] {
    if (this.options.line) return [0, letters.length];
    return [Math.max(0, left - other.left), letters.length - Math.max(0, right - other.right)];
  }
}
