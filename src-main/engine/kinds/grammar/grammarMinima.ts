import { GrammarArray } from './grammarArray.ts';
import {
  childCount,
  CHILDREN,
  copyCount,
  LEAST,
  leastOfCopies,
  LENGTH,
  SHAPE,
  SUM,
} from './ruleLayout.ts';

const NOT_FOUND = -1;
const ABOVE_ALL = 2 ** 31 - 1;

/**
 * RMQ, PSV and NSV on a grammar with minima, in O(log n) each. A run is taken as a balanced tree
 * over its copies. The private methods take `copies` of a `symbol` of some `level`, which begin at
 * index `start` after the value `base`.
 */
export class GrammarMinima extends GrammarArray {
  /** The current query: a range of indexes, and the value to get below. */
  private from = 0;
  private to = 0;
  private limit = 0;
  private backwards = false;

  /** Where the first minimum from `from` up to `to` lies. */
  argMin(from: number, to: number): number {
    if (to - from === 1) return from;
    this.aim(from, to, ABOVE_ALL, false);
    this.lower(this.root, this.height, 1, 0, 0);
    return this.nextSmaller(from, this.limit + 1);
  }

  /** The first index from `index` on whose value is below `limit`, or -1. */
  nextSmaller(index: number, limit: number): number {
    this.aim(index, ABOVE_ALL, limit, false);
    return this.find(this.root, this.height, 1, 0, 0);
  }

  /** The last index up to `index` whose value is below `limit`, or -1. */
  previousSmaller(index: number, limit: number): number {
    this.aim(0, index + 1, limit, true);
    return this.find(this.root, this.height, 1, 0, 0);
  }

  private aim(from: number, to: number, limit: number, backwards: boolean): void {
    this.from = from;
    this.to = to;
    this.limit = limit;
    this.backwards = backwards;
  }

  /** Lowers `limit` to the least value in the range. */
  private lower(symbol: number, level: number, copies: number, start: number, base: number): void {
    const length = this.lengthOf(symbol, level);
    const end = start + length * copies;
    if (end <= this.from || start >= this.to) return;
    const least = base + this.leastOf(symbol, level, copies);
    if (least >= this.limit) return;
    if (start >= this.from && end <= this.to) {
      this.limit = least;
    } else if (copies > 1) {
      const half = copies >>> 1;
      const middleBase = base + half * this.sumOf(symbol, level);
      this.lower(symbol, level, half, start, base);
      this.lower(symbol, level, copies - half, start + half * length, middleBase);
    } else {
      const shape = this.rules.word(symbol + SHAPE);
      for (let i = 0; i < childCount(shape) && start < this.to; i++) {
        const child = this.rules.word(symbol + CHILDREN + i);
        this.lower(child, level - 1, copyCount(shape), start, base);
        start += this.lengthOf(child, level - 1);
        base += this.sumOf(child, level - 1);
      }
    }
  }

  private find(symbol: number, level: number, copies: number, start: number, base: number): number {
    const length = this.lengthOf(symbol, level);
    if (start + length * copies <= this.from || start >= this.to) return NOT_FOUND;
    if (base + this.leastOf(symbol, level, copies) >= this.limit) return NOT_FOUND;
    if (copies > 1) return this.findInRun(symbol, level, copies, start, base);
    return level === 0 ? start : this.findInRule(symbol, level, start, base);
  }

  private findInRun(
    symbol: number,
    level: number,
    copies: number,
    start: number,
    base: number,
  ): number {
    const half = copies >>> 1;
    let found = NOT_FOUND;
    for (let turn = 0; turn < 2 && found === NOT_FOUND; turn++) {
      const passed = (turn === 0) === this.backwards ? half : 0;
      found = this.find(
        symbol,
        level,
        passed ? copies - half : half,
        start + passed * this.lengthOf(symbol, level),
        base + Math.imul(passed, this.sumOf(symbol, level)),
      );
    }
    return found;
  }

  private findInRule(rule: number, level: number, start: number, base: number): number {
    const { rules } = this;
    const shape = rules.word(rule + SHAPE);
    if (shape < 0) return this.find(rules.word(rule + CHILDREN), level - 1, -shape, start, base);
    let found = NOT_FOUND;
    if (this.backwards) {
      start += rules.word(rule + LENGTH);
      base += rules.word(rule + SUM);
      for (let i = shape - 1; i >= 0 && found === NOT_FOUND; i--) {
        const child = rules.word(rule + CHILDREN + i);
        start -= this.lengthOf(child, level - 1);
        base -= this.sumOf(child, level - 1);
        found = this.find(child, level - 1, 1, start, base);
      }
    } else {
      for (let i = 0; i < shape && found === NOT_FOUND; i++) {
        const child = rules.word(rule + CHILDREN + i);
        found = this.find(child, level - 1, 1, start, base);
        start += this.lengthOf(child, level - 1);
        base += this.sumOf(child, level - 1);
      }
    }
    return found;
  }

  private leastOf(symbol: number, level: number, copies: number): number {
    const least = level === 0 ? symbol : this.rules.word(symbol + LEAST);
    return copies === 1 ? least : leastOfCopies(least, this.sumOf(symbol, level), copies);
  }
}
