import { grown } from '../../growth.ts';
import { SEPARATOR, TERMINATOR, type Symbols } from '../../symbols.ts';
import type { SymbolSearch } from '../segmentIndex.ts';
import type { MoveTable } from './moveTable.ts';

const FRAME_WORDS = 9;
const STEPS_BETWEEN_CHECKPOINTS = 8192;

export interface WalkPlan extends Pick<
  SymbolSearch,
  'letterSets' | 'mismatches' | 'stop' | 'checkpoint'
> {
  /** How many symbols of any kind follow the letter sets. A separator or `stop` ends them early. */
  flank: number;
  /** The symbol at depth d is written to `path[origin + d * stride]`. */
  path: Symbols;
  origin: number;
  stride: 1 | -1;
}

/**
 * Extends a BWT range symbol by symbol, depth first, and stops at each string that fits a plan.
 * The text position of the range's last row is `toeholdSteps` before that of the last row of
 * `toeholdEntry`, which ends a run.
 */
export class RangeWalk {
  firstEntry = 0;
  firstOffset = 0;
  lastEntry = 0;
  lastOffset = 0;
  toeholdEntry = 0;
  toeholdSteps = 0;
  /** Symbols added under the plan, a separator included. */
  depth = 0;
  atEdge = false;
  private ended = false;
  private spent = 0;
  private fresh = false;
  private steps = 0;
  /** Branches still to take: a range, its depth and mismatches, and the symbol to extend it by. */
  private stack = new Int32Array(64 * FRAME_WORDS);
  private top = 0;
  private readonly choices: Int32Array;
  private readonly table: MoveTable;
  private readonly plan: WalkPlan;

  constructor(table: MoveTable, plan: WalkPlan) {
    this.table = table;
    this.plan = plan;
    this.choices = new Int32Array(table.alphabetSize);
  }

  /** Starts again from every row. */
  reset(): void {
    this.firstEntry = this.firstOffset = this.toeholdSteps = this.depth = this.spent = this.top = 0;
    this.lastEntry = this.toeholdEntry = this.table.size - 1;
    this.lastOffset = this.table.lengthAt(this.lastEntry) - 1;
    this.atEdge = this.ended = false;
    this.fresh = true;
  }

  /** One step of backward search; false where no row of the range holds `symbol`. */
  extend(symbol: number): boolean {
    const { table } = this;
    let { firstEntry, firstOffset, lastEntry, lastOffset } = this;
    if (table.symbolAt(firstEntry) !== symbol) {
      firstEntry = table.firstWith(symbol, firstEntry + 1, lastEntry);
      firstOffset = 0;
      if (firstEntry > lastEntry) return false;
    }
    if (lastEntry !== firstEntry && table.symbolAt(lastEntry) !== symbol) {
      this.toeholdEntry = lastEntry = table.lastWith(symbol, lastEntry - 1);
      this.toeholdSteps = 0;
      lastOffset = table.lengthAt(lastEntry) - 1;
    }
    this.toeholdSteps++;
    table.move(firstEntry, firstOffset);
    this.firstEntry = table.entry;
    this.firstOffset = table.offset;
    if (lastEntry === firstEntry)
      table.settle(table.entry, table.offset + lastOffset - firstOffset);
    else table.move(lastEntry, lastOffset);
    this.lastEntry = table.entry;
    this.lastOffset = table.offset;
    return true;
  }

  /** Moves to the next string that fits the plan; false when there is none. */
  next(): boolean {
    const goal = this.plan.letterSets.length + this.plan.flank;
    let alive = this.fresh;
    this.fresh = false;
    for (;;) {
      if (alive && (this.depth === goal || this.ended)) return true;
      if (++this.steps % STEPS_BETWEEN_CHECKPOINTS === 0) this.plan.checkpoint();
      if (alive) alive = this.branch();
      else if (this.top === 0) return false;
      else alive = this.take(this.pop());
    }
  }

  /** Takes one of the symbols that can come next, and keeps the others for later. */
  private branch(): boolean {
    const { choices, table, plan, depth } = this;
    if (this.firstEntry === this.lastEntry) return this.take(table.symbolAt(this.firstEntry));
    let count = 0;
    if (depth < plan.letterSets.length && this.spent === plan.mismatches) {
      for (const symbol of plan.letterSets[depth]) choices[count++] = symbol;
    } else count = table.distinct(this.firstEntry, this.lastEntry, choices);
    for (let i = 1; i < count; i++) this.push(choices[i]);
    return count > 0 && this.take(choices[0]);
  }

  private take(symbol: number): boolean {
    const { plan, depth } = this;
    if (depth < plan.letterSets.length && !plan.letterSets[depth].includes(symbol)) {
      if (symbol === SEPARATOR || symbol === TERMINATOR || ++this.spent > plan.mismatches)
        return false;
    }
    plan.path[plan.origin + depth * plan.stride] = symbol;
    this.depth++;
    this.atEdge = symbol === SEPARATOR;
    this.ended = this.atEdge || (symbol === plan.stop && depth >= plan.letterSets.length);
    return this.extend(symbol);
  }

  private push(symbol: number): void {
    if (this.top === this.stack.length) this.stack = grown(this.stack, 0);
    const { stack, top } = this;
    stack[top] = this.firstEntry;
    stack[top + 1] = this.firstOffset;
    stack[top + 2] = this.lastEntry;
    stack[top + 3] = this.lastOffset;
    stack[top + 4] = this.toeholdEntry;
    stack[top + 5] = this.toeholdSteps;
    stack[top + 6] = this.depth;
    stack[top + 7] = this.spent;
    stack[top + 8] = symbol;
    this.top += FRAME_WORDS;
  }

  private pop(): number {
    const { stack } = this;
    const top = (this.top -= FRAME_WORDS);
    this.firstEntry = stack[top];
    this.firstOffset = stack[top + 1];
    this.lastEntry = stack[top + 2];
    this.lastOffset = stack[top + 3];
    this.toeholdEntry = stack[top + 4];
    this.toeholdSteps = stack[top + 5];
    this.depth = stack[top + 6];
    this.spent = stack[top + 7];
    return stack[top + 8];
  }
}
