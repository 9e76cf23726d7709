import { grown } from '../../growth.ts';
import { FIRST_LETTER, SEPARATOR } from '../../symbols.ts';
import type { WalkPlan } from '../runs/rangeWalk.ts';
import { Split, type PackedBwt } from './packedBwt.ts';

const FRAME_WORDS = 6;
const STEPS_BETWEEN_CHECKPOINTS = 8192;

/**
 * Extends a BWT range symbol by symbol, depth first, and stops at each string that fits a plan.
 * `mirror` is the first row of the same string in the other direction's BWT: there the longer
 * strings share out the shorter one's rows, in the order of their symbols.
 */
export class PackedWalk {
  first = 0;
  mirror = 0;
  count = 0;
  /** Symbols added under the plan, a separator included. */
  depth = 0;
  atEdge = false;
  private spent = 0;
  private steps = 0;
  /** Strings still to visit: rows, depth and mismatches, and the last symbol. */
  private stack = new Int32Array(64 * FRAME_WORDS);
  private top = 0;
  private readonly branches: Split;
  private readonly bwt: PackedBwt;
  private readonly plan: WalkPlan;

  constructor(bwt: PackedBwt, plan: WalkPlan) {
    this.bwt = bwt;
    this.plan = plan;
    this.branches = new Split(bwt.alphabetSize);
  }

  start(first: number, count: number): void {
    this.top = 0;
    this.push(first, 0, count, 0, 0, -1);
  }

  /** Moves to the next string that fits the plan; false when there is none. */
  next(): boolean {
    while (this.top > 0) if (this.descend(this.pop())) return true;
    return false;
  }

  /** Goes on for as long as all rows agree; false where they part or fail. */
  private descend(lastSymbol: number): boolean {
    const { bwt, plan, count } = this;
    const { path, origin, stride, stop } = plan;
    const matchLength = plan.letterSets.length;
    const goal = matchLength + plan.flank;
    for (let symbol = lastSymbol; ; this.depth++) {
      if (this.depth > 0) path[origin + (this.depth - 1) * stride] = symbol;
      this.atEdge = symbol === SEPARATOR;
      const isStopped = symbol === stop && this.depth > matchLength;
      if (this.depth === goal || this.atEdge || isStopped) return true;
      if (++this.steps % STEPS_BETWEEN_CHECKPOINTS === 0) plan.checkpoint();
      const target = bwt.step(this.first, count);
      if (bwt.reach < count) {
        this.branch();
        return false;
      }
      symbol = bwt.symbolOf(target);
      if (this.depth < matchLength && (this.spent = this.spentWith(symbol)) < 0) return false;
      this.first = target;
    }
  }

  private branch(): void {
    const { symbols, firsts, counts } = this.branches;
    const found = this.bwt.split(this.first, this.count, this.branches);
    for (let i = 0, { mirror } = this; i < found; mirror += counts[i++]) {
      const spent = this.spentWith(symbols[i]);
      if (spent >= 0) this.push(firsts[i], mirror, counts[i], this.depth + 1, spent, symbols[i]);
    }
  }

  /** The mismatches once `symbol` is taken next, or -1 where it may not be. */
  private spentWith(symbol: number): number {
    const { letterSets, mismatches } = this.plan;
    if (this.depth >= letterSets.length || letterSets[this.depth].includes(symbol))
      return this.spent;
    return symbol >= FIRST_LETTER && this.spent < mismatches ? this.spent + 1 : -1;
  }

  private push(
    first: number,
    mirror: number,
    count: number,
    depth: number,
    spent: number,
    symbol: number,
  ): void {
    if (this.top === this.stack.length) this.stack = grown(this.stack, 0);
    const { stack, top } = this;
    stack[top] = first;
    stack[top + 1] = mirror;
    stack[top + 2] = count;
    stack[top + 3] = depth;
    stack[top + 4] = spent;
    stack[top + 5] = symbol;
    this.top += FRAME_WORDS;
  }

  private pop(): number {
    const { stack } = this;
    const top = (this.top -= FRAME_WORDS);
    this.first = stack[top];
    this.mirror = stack[top + 1];
    this.count = stack[top + 2];
    this.depth = stack[top + 3];
    this.spent = stack[top + 4];
    return stack[top + 5];
  }
}
