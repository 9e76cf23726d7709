import type { Symbols } from '../symbols.ts';
import type { Places } from './places.ts';

const UNREACHED = -(2 ** 30);
const STEPS_BETWEEN_CHECKPOINTS = 1 << 18;

/**
 * Edit distance by furthest reach (Ukkonen; Landau and Vishkin). Diagonal `d` sets the pattern's
 * place `i` against the text's `i + d`, and keeps how many places can be passed along it with
 * `edits` edits. So k edits cost about k steps for each diagonal, and the letters that match one
 * each: a near match of a long gene is cheap.
 */
export class Wavefront {
  edits = 0;
  /** The diagonals in play. */
  low = 0;
  high = 0;
  /** Whether some diagonal has passed the whole pattern. */
  finished = false;
  private furthest = new Int32Array(64);
  /** Where diagonal 0 is kept. */
  private origin = 0;
  private firstStart = 0;
  private pattern!: Places;
  private text!: Symbols;
  private steps = 0;
  private readonly checkpoint: () => void;

  constructor(checkpoint: () => void = () => {}) {
    this.checkpoint = checkpoint;
  }

  /** With no edit. The pattern may start at any of these offsets in the text. */
  begin(pattern: Places, text: Symbols, firstStart = 0, lastStart = firstStart): void {
    this.origin = pattern.rows.length + 2;
    const size = this.origin + text.length + 3;
    if (this.furthest.length < size) this.furthest = new Int32Array(2 * size);
    this.pattern = pattern;
    this.text = text;
    this.low = this.firstStart = firstStart;
    this.high = Math.min(lastStart, text.length);
    this.furthest.fill(-1, this.origin + this.low, this.origin + this.high + 1);
    this.edits = -1;
    this.finished = false;
    this.advance(this.low, this.high);
  }

  /** Allows one more edit, on the diagonals from `lowest` to `highest` alone. */
  advance(lowest: number = -Infinity, highest: number = Infinity): void {
    const { furthest, origin, text } = this;
    const { rows, table } = this.pattern;
    furthest[origin + this.low - 1] = furthest[origin + this.low - 2] = UNREACHED;
    furthest[origin + this.high + 1] = furthest[origin + this.high + 2] = UNREACHED;
    const low = Math.max(this.low - 1, lowest, this.firstStart - rows.length) | 0;
    const high = Math.min(this.high + 1, highest, text.length) | 0;
    let below = furthest[origin + low - 1];
    let steps = high - low + 1;
    for (let diagonal = low; diagonal <= high; diagonal++) {
      const own = furthest[origin + diagonal];
      const end = Math.min(rows.length, text.length - diagonal);
      let place = Math.min(end, Math.max(own + 1, below, furthest[origin + diagonal + 1] + 1));
      steps -= place;
      while (place < end && table[rows[place] + text[place + diagonal]] === 1) place++;
      steps += place;
      if (place === rows.length) this.finished = true;
      furthest[origin + diagonal] = place;
      below = own;
    }
    this.low = low;
    this.high = high;
    this.edits++;
    if ((this.steps += steps) < STEPS_BETWEEN_CHECKPOINTS) return;
    this.steps = 0;
    this.checkpoint();
  }

  /** Whether the pattern can end at this offset in the text. */
  endsAt(end: number): boolean {
    const { length } = this.pattern.rows;
    const diagonal = end - length;
    return (
      diagonal >= this.low &&
      diagonal <= this.high &&
      this.furthest[this.origin + diagonal] === length
    );
  }

  /** Every offset at which it can, in order. */
  ends(): number[] {
    const ends: number[] = [];
    const { length } = this.pattern.rows;
    if (this.finished)
      for (let end = this.low + length; end <= this.high + length; end++)
        if (this.endsAt(end)) ends.push(end);
    return ends;
  }

  /** How far each diagonal from `low` has come. */
  snapshot(): Int32Array {
    return this.furthest.slice(this.origin + this.low, this.origin + this.high + 1);
  }

  /** The edits that turn the pattern into the whole text, or undefined where that is over `most`. */
  distance(pattern: Places, text: Symbols, most: number): number | undefined {
    const goal = text.length - pattern.rows.length;
    if (Math.abs(goal) > most) return undefined;
    for (this.begin(pattern, text); !this.endsAt(text.length);) {
      const spare = most - this.edits - 1;
      if (spare < 0) return undefined;
      this.advance(goal - spare, goal + spare);
    }
    return this.edits;
  }
}
