import { grown } from '../../growth.ts';
import type { Branches } from '../../kinds/segmentIndex.ts';
import { FIRST_LETTER, SEPARATOR } from '../../symbols.ts';
import type { Candidate } from './leaders.ts';
import type { Source } from './sources.ts';

/** Stands for a record's edge among code points. */
export const EDGE_LETTER = -1;
/** The numbers of the separator and the terminator, before those of the letters. */
const EDGE = 0;
const TEXT_END = 1;
const STEPS_BETWEEN_QUESTIONS = 1024;
/** A range: its source, its first row in the BWT in use and in the other, and its count. */
const RANGE_WORDS = 4;
/** Of one string in one source: each flank may end at the stop or at an edge. */
const MOST_RANGES = 4;
/** After a string's ranges: their number, its mismatches, its newest letter and that one's place. */
const HEAD_WORDS = 4;

/** The strings to walk through. */
export interface WalkShape {
  left: number;
  matchLength: number;
  right: number;
  /** Whether a place in the match takes this letter. A record's edge is never a mere mismatch. */
  accepts: (place: number, letter: number) => boolean;
  mismatches: number;
  /** Strings with a letter that this finds are left out. */
  hide: RegExp | undefined;
  /** A flank ends before this letter, as it does at a record's edge. */
  stop?: number;
  /** No letter that this finds may touch the match. */
  notBeside?: RegExp;
}

/** Whom a walk is for. A candidate's letters are valid only during the call. */
export interface WalkGoal {
  /** Rarer strings are not wanted. */
  floor(): number;
  /** Whether to go on to the right of this left flank and match. */
  admitsLeft(start: Candidate): boolean;
  offer(found: Candidate): void;
  /** Is asked now and then, and after each offer. A step splits one range; `dropped` counts the occurrences left out as too rare. */
  givesUp(steps: number, dropped: number): boolean;
}

/**
 * Lengthens strings letter by letter, in all segments and on both strands in step: through the match
 * to the far end of the left flank, then to the right. A count only falls as a string grows, so one
 * that is rarer than the goal's floor is dropped with all its contexts. The largest branch comes first,
 * which raises the floor early, and going depth first needs next to no memory.
 *
 * A string's rows in one BWT lie in the order of its branches in the other. So they are known at
 * the turn, without a second search.
 */
export class PrunedWalk {
  private readonly sources: readonly Source[];
  private readonly shape: WalkShape;
  private readonly goal: WalkGoal;
  private readonly leftward: Branches[] = [];
  private readonly rightward: Branches[] = [];
  /** Letters are numbered across segments: the number of each source's symbols, and each number's code point. */
  private readonly matchNumbers: Int32Array[];
  private readonly letters = [EDGE_LETTER, EDGE_LETTER];
  /** The same for flanks, where the stop is an edge. */
  private readonly flankNumbers: Int32Array[];
  private readonly hidden: boolean[];
  private readonly barred: boolean[];
  /** The string in hand, as code points. The match has a fixed place, which ends at `matchEnd`. */
  private readonly path: Int32Array;
  private readonly matchEnd: number;
  private start = 0;
  private readonly ranges: Int32Array;
  private readonly branchCounts: Int32Array;
  /** The count of each letter that can come next; `met` lists those letters. */
  private readonly totals: Float64Array;
  private readonly met: Int32Array;
  private stack = new Int32Array(1024);
  private top = 0;
  private steps = 0;
  private dropped = 0;
  private askAt = 0;

  /** Every source's index must have `branches`. */
  constructor(sources: readonly Source[], shape: WalkShape, goal: WalkGoal) {
    this.sources = sources;
    this.shape = shape;
    this.goal = goal;
    const known = new Map<number, number>();
    this.matchNumbers = sources.map(({ letters }) =>
      letters.map((letter, symbol) => {
        if (symbol < FIRST_LETTER) return symbol === SEPARATOR ? EDGE : TEXT_END;
        if (!known.has(letter)) known.set(letter, this.letters.push(letter) - 1);
        return known.get(letter) ?? EDGE;
      }),
    );
    this.flankNumbers = this.matchNumbers.map((numbers) =>
      numbers.map((number) => (this.letters[number] === shape.stop ? EDGE : number)),
    );
    const foundBy = (test: RegExp | undefined): boolean[] =>
      this.letters.map(
        (letter) => letter !== EDGE_LETTER && !!test?.test(String.fromCodePoint(letter)),
      );
    this.hidden = foundBy(shape.hide).with(TEXT_END, true);
    this.barred = foundBy(shape.notBeside);
    for (const { segment, minus } of sources) {
      const { branches } = segment.index;
      if (!branches) throw new TypeError('This kind of index cannot be walked.');
      this.leftward.push(minus ? branches.reverse : branches.forward);
      this.rightward.push(minus ? branches.forward : branches.reverse);
    }
    this.matchEnd = shape.left + shape.matchLength;
    this.path = new Int32Array(this.matchEnd + shape.right);
    this.ranges = new Int32Array(RANGE_WORDS * MOST_RANGES * sources.length);
    this.branchCounts = new Int32Array(MOST_RANGES * sources.length);
    this.totals = new Float64Array(this.letters.length);
    this.met = new Int32Array(this.letters.length);
  }

  /** Offers the goal every string that it could want, until it gives up. */
  *run(): Generator<void> {
    const { sources } = this;
    for (const [source, { segment }] of sources.entries())
      this.ranges.set([source, 0, 0, segment.startOf(segment.records) + 1], RANGE_WORDS * source);
    this.branch(sources.length, this.matchEnd - 1, 0);
    while (this.top > 0 && !this.goal.givesUp(this.steps, this.dropped)) {
      this.advance();
      yield;
    }
  }

  private advance(): void {
    this.askAt = this.steps + STEPS_BETWEEN_QUESTIONS;
    while (this.top > 0 && this.steps < this.askAt) this.takeNext();
  }

  private takeNext(): void {
    const { stack, ranges, path, matchEnd } = this;
    const head = this.top - HEAD_WORDS;
    const size = stack[head];
    const number = stack[head + 2];
    const place = stack[head + 3];
    const top = (this.top = head - RANGE_WORDS * size);
    // Summed here, as it may not fit a word.
    let count = 0;
    for (let at = top; at < head; at += RANGE_WORDS) count += stack[at + 3];
    if (count < this.goal.floor()) return;
    for (let at = top; at < head; at++) ranges[at - top] = stack[at];
    path[place] = this.letters[number];
    const atEdge = number === EDGE;
    if (place >= matchEnd) {
      if (atEdge || place + 1 === path.length) this.offer(count, atEdge ? place : place + 1);
      else this.branch(size, place + 1, 0);
    } else if (atEdge && place < this.shape.left) this.turn(size, count, place + 1);
    else if (place === 0) this.turn(size, count, 0);
    else this.branch(size, place - 1, stack[head + 1]);
  }

  /** The left flank is complete, which settles most ties. */
  private turn(size: number, count: number, start: number): void {
    const { ranges, matchEnd } = this;
    this.start = start;
    if (matchEnd === this.path.length) return this.offer(count, matchEnd);
    if (!this.goal.admitsLeft(this.inHand(count, matchEnd))) return;
    for (let at = 0; at < RANGE_WORDS * size; at += RANGE_WORDS) ranges[at + 1] = ranges[at + 2];
    this.branch(size, matchEnd, 0);
  }

  /** Stacks the strings that have one more letter, at `place`, with the largest on top. */
  private branch(size: number, place: number, spent: number): void {
    const { totals, met } = this;
    const { left, accepts, mismatches } = this.shape;
    const floor = this.goal.floor();
    const sides = place < this.matchEnd ? this.leftward : this.rightward;
    const inMatch = place >= left && place < this.matchEnd;
    const isBeside = place === left - 1 || place === this.matchEnd;
    const numbering = inMatch ? this.matchNumbers : this.flankNumbers;
    const found = this.countBranches(sides, numbering, size);
    let largest = 0;
    for (let i = 1; i < found; i++) if (totals[met[i]] > totals[met[largest]]) largest = i;
    for (let i = 1; i <= found; i++) {
      const number = met[(largest + i) % found];
      const count = totals[number];
      totals[number] = 0;
      if (count < floor && !inMatch) this.dropped += count;
      if (count < floor || this.hidden[number] || (isBeside && this.barred[number])) continue;
      const differs = inMatch && !accepts(place - left, this.letters[number]);
      if (differs && (spent === mismatches || number === EDGE)) continue;
      const followed = this.pushRanges(sides, numbering, size, number);
      const { stack, top } = this;
      stack[top] = followed;
      stack[top + 1] = differs ? spent + 1 : spent;
      stack[top + 2] = number;
      stack[top + 3] = place;
      this.top += HEAD_WORDS;
    }
  }

  /** Splits each range, fills `totals` and `met`, and gives the number of letters met. */
  private countBranches(sides: Branches[], numbering: Int32Array[], size: number): number {
    const { ranges, totals, met } = this;
    let found = 0;
    this.steps += size;
    for (let range = 0, at = 0; range < size; range++, at += RANGE_WORDS) {
      const side = sides[ranges[at]];
      const numbers = numbering[ranges[at]];
      const branches = (this.branchCounts[range] = side.split(ranges[at + 1], ranges[at + 3]));
      for (let branch = 0; branch < branches; branch++) {
        const number = numbers[side.symbols[branch]];
        if (totals[number] === 0) met[found++] = number;
        totals[number] += side.counts[branch];
      }
    }
    return found;
  }

  /** Stacks the ranges that go on with one letter, and gives their number. */
  private pushRanges(
    sides: Branches[],
    numbering: Int32Array[],
    size: number,
    number: number,
  ): number {
    const needed = this.top + 2 * RANGE_WORDS * size + HEAD_WORDS;
    if (needed > this.stack.length) this.stack = grown(this.stack, needed);
    const { ranges, stack, top } = this;
    for (let range = 0, at = 0; range < size; range++, at += RANGE_WORDS) {
      const side = sides[ranges[at]];
      const { symbols, counts } = side;
      const numbers = numbering[ranges[at]];
      const branches = this.branchCounts[range];
      // A source with several ranges remembers only the split of the last.
      const isShared =
        (range > 0 && ranges[at - RANGE_WORDS] === ranges[at]) ||
        (range + 1 < size && ranges[at + RANGE_WORDS] === ranges[at]);
      if (isShared) side.split(ranges[at + 1], ranges[at + 3]);
      for (let taken = 0; taken < branches; taken++) {
        if (numbers[symbols[taken]] !== number) continue;
        let otherRow = ranges[at + 2];
        for (let branch = 0; branch < branches; branch++)
          if (symbols[branch] < symbols[taken]) otherRow += counts[branch];
        stack[this.top++] = ranges[at];
        stack[this.top++] = side.firstRowOf(taken);
        stack[this.top++] = otherRow;
        stack[this.top++] = counts[taken];
      }
    }
    return (this.top - top) / RANGE_WORDS;
  }

  private offer(count: number, end: number): void {
    this.goal.offer(this.inHand(count, end));
    this.askAt = 0;
  }

  private inHand(count: number, end: number): Candidate {
    const { path, start } = this;
    return {
      count,
      leftLength: this.shape.left - start,
      length: end - start,
      letterAt: (place) => path[start + place],
    };
  }
}
