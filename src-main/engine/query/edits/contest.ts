import { reversedPlaces, type Places } from '../../alignment/places.ts';
import { Wavefront } from '../../alignment/wavefront.ts';
import type { SymbolSearch } from '../../kinds/segmentIndex.ts';
import type { Symbols } from '../../symbols.ts';
import { SelfOverlap } from './selfOverlap.ts';

/** A stretch of a text that so many edits turn into the pattern. */
export interface Candidate {
  start: number;
  end: number;
  edits: number;
}

/** Which of the candidates at one site is its occurrence. Texts and pattern read along the forward strand. */
export class Contest {
  private readonly pattern: Places;
  private readonly reversed: Places;
  private readonly length: number;
  /** Candidates compete when they share this many letters. */
  private readonly overlap: number;
  private readonly minus: boolean;
  private readonly repeats: SelfOverlap;
  private readonly forward: Wavefront;
  private readonly backward: Wavefront;

  constructor(search: SymbolSearch, pattern: Places, minus: boolean) {
    const { checkpoint } = search;
    this.pattern = pattern;
    this.reversed = reversedPlaces(pattern);
    this.length = pattern.rows.length;
    this.overlap = (this.length >> 1) + 1;
    this.minus = minus;
    this.repeats = new SelfOverlap(search, this.overlap);
    this.forward = new Wavefront(checkpoint);
    this.backward = new Wavefront(checkpoint);
  }

  /** How far beyond a candidate one that beats it can stretch. */
  reach(edits: number): number {
    return Math.min(this.length - this.overlap, this.repeats.greatestShift(edits) + edits) + edits;
  }

  /** Whether nothing beats an inexact candidate. The text must cover its reach, or end with the record. */
  stands(text: Symbols, own: Candidate): boolean {
    const { forward } = this;
    const reach = this.reach(own.edits);
    const lastStart = Math.min(own.start + reach, own.end - this.overlap);
    const firstEnd = own.start + this.overlap;
    forward.begin(this.pattern, text, Math.max(0, own.start - reach), lastStart);
    for (; forward.edits < own.edits; forward.advance())
      if (forward.ends().some((end) => end >= firstEnd)) return false;
    return forward
      .ends()
      .every((end) => !this.endingAt(text, end, own.edits).some((one) => this.beats(one, own)));
  }

  /** Of the candidates with these ends, which take `edits`, those that none of them beats. */
  leaders(text: Symbols, ends: readonly number[], edits: number): Candidate[] {
    const best = ends.map((end) =>
      this.endingAt(text, end, edits).reduce((one, other) =>
        this.beats(other, one) ? other : one,
      ),
    );
    return best.filter((one) => !best.some((other) => this.beats(other, one)));
  }

  private endingAt(text: Symbols, end: number, edits: number): Candidate[] {
    const { backward } = this;
    const before = text.slice(Math.max(0, end - this.length - edits), end).reverse();
    backward.begin(this.reversed, before);
    while (backward.edits < edits) backward.advance();
    return backward.ends().map((length) => ({ start: end - length, end, edits }));
  }

  /** Between candidates with as many edits. */
  private beats(one: Candidate, other: Candidate): boolean {
    if (Math.min(one.end, other.end) - Math.max(one.start, other.start) < this.overlap)
      return false;
    const [own, others] = [one.end - one.start, other.end - other.start];
    const lead =
      Math.abs(others - this.length) - Math.abs(own - this.length) ||
      others - own ||
      (this.minus ? one.start - other.start : other.start - one.start);
    return lead > 0;
  }
}
