/** Places on the ruler. */
export interface Span {
  from: number;
  to: number;
}

/** In pixels: a letter is never wider, and is spelled from this width on. */
const WIDEST_LETTER = 11;
const LEGIBLE_LETTER = 7.5;
/** Room for the mark of an edge, at either end of the whole. */
const MARGIN = 5;

/** The part of the ruler that is in view, on a track so many pixels wide. */
export class Viewport {
  readonly from: number;
  readonly to: number;
  readonly width: number;
  /** Pixels to a letter. */
  readonly scale: number;
  readonly isWhole: boolean;
  readonly isClosest: boolean;
  private readonly whole: Span;

  /** `wanted` is brought within the whole and the limits of zooming. */
  constructor(whole: Span, width: number, wanted: Span = whole) {
    const all = whole.to - whole.from;
    const fewest = (width - 2 * MARGIN) / WIDEST_LETTER;
    const length = Math.max(fewest, Math.min(all, wanted.to - wanted.from));
    const start = (wanted.from + wanted.to - length) / 2;
    this.whole = whole;
    this.width = width;
    this.scale = (width - 2 * MARGIN) / length;
    this.isWhole = length >= all - 1e-6;
    this.isClosest = length <= fewest + 1e-6;
    this.from = this.isWhole
      ? whole.from - (length - all) / 2
      : Math.max(whole.from, Math.min(whole.to - length, start));
    this.to = this.from + length;
  }

  get showsLetters(): boolean {
    return this.scale >= LEGIBLE_LETTER;
  }

  /** What lies far out of view is brought near, since a browser draws badly at millions of pixels. */
  x(place: number): number {
    const x = MARGIN + (place - this.from) * this.scale;
    return Math.round(10 * Math.max(-50, Math.min(this.width + 50, x))) / 10;
  }

  shows({ from, to }: Span): boolean {
    return this.x(to) > 0 && this.x(from) < this.width;
  }

  /** What is at `x` stays there. Without it, that is the match while it is in view. */
  zoomed(factor: number, x?: number): Span {
    const middle = this.from <= 0 && this.to >= 0 ? 0 : (this.from + this.to) / 2;
    const fixed = x === undefined ? middle : this.from + (x - MARGIN) / this.scale;
    const possible = Math.min(factor, WIDEST_LETTER / this.scale);
    return {
      from: fixed - (fixed - this.from) / possible,
      to: fixed + (this.to - fixed) / possible,
    };
  }

  panned(pixels: number): Span {
    const letters = pixels / this.scale;
    return { from: this.from + letters, to: this.to + letters };
  }

  /** Bins of a pixel or two, over the view and a little past it. Small moves leave them as they are. */
  bins(): { from: number; bin: number; bins: number } {
    const bin = 2 ** Math.max(0, Math.ceil(Math.log2(1 / this.scale)));
    const block = bin * 64;
    const from = block * (Math.floor(Math.max(this.whole.from, this.from) / block) - 1);
    const to = block * (Math.ceil(Math.min(this.whole.to, this.to) / block) + 1);
    return { from, bin, bins: (to - from) / bin };
  }
}
