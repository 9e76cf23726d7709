/** A context in the pattern's direction. Every match has the pattern's length. */
export interface Candidate {
  count: number;
  leftLength: number;
  /** Of left, match and right together. */
  length: number;
  /** A code point. */
  letterAt(place: number): number;
}

export function lettersOf(candidate: Candidate, length: number = candidate.length): Int32Array {
  const letters = new Int32Array(length);
  for (let place = 0; place < length; place++) letters[place] = candidate.letterAt(place);
  return letters;
}

function compareStretches(one: Candidate, other: Candidate, from: number, to: number): number {
  for (let place = from; place < to; place++) {
    const difference = one.letterAt(place) - other.letterAt(place);
    if (difference !== 0) return difference;
  }
  return 0;
}

function compareLefts(one: Candidate, other: Candidate): number {
  const shared = Math.min(one.leftLength, other.leftLength);
  return compareStretches(one, other, 0, shared) || one.leftLength - other.leftLength;
}

function compareRows(one: Candidate, other: Candidate): number {
  return (
    other.count - one.count ||
    compareLefts(one, other) ||
    compareStretches(one, other, one.leftLength, Math.min(one.length, other.length)) ||
    one.length - other.length
  );
}

/** The first `limit` of the contexts offered so far, in the order of rows. It holds few more, however many tie. */
export class Leaders {
  /** A rarer context cannot be among them. */
  floor: number;
  /** Of all that are held. */
  letters = 0;
  readonly limit: number;
  private readonly held: Candidate[] = [];
  private last: Candidate | undefined;

  constructor(limit: number, minCount: number) {
    this.limit = limit;
    this.floor = Math.max(1, minCount);
  }

  get size(): number {
    return this.held.length;
  }

  /** Forgets all that were offered. */
  restart(floor: number): void {
    this.floor = floor;
    this.held.length = this.letters = 0;
    this.last = undefined;
  }

  /** Whether a context with this left flank, and at most this count, could be among them. */
  admitsLeft(start: Candidate): boolean {
    return start.count > this.floor || !this.last || compareLefts(start, this.last) <= 0;
  }

  admits(candidate: Candidate): boolean {
    return candidate.count >= this.floor && (!this.last || compareRows(candidate, this.last) < 0);
  }

  add(candidate: Candidate): void {
    this.letters += candidate.length;
    // Sorting once for every eighth of the limit keeps the cost of an addition even.
    if (this.held.push(candidate) >= this.limit + (this.last ? this.limit / 8 : 0)) this.trim();
  }

  /** In order. */
  list(): readonly Candidate[] {
    this.trim();
    return this.held;
  }

  private trim(): void {
    for (const { length } of this.held.sort(compareRows).splice(this.limit)) this.letters -= length;
    this.last = this.held.at(this.limit - 1);
    this.floor = this.last?.count ?? this.floor;
  }
}
