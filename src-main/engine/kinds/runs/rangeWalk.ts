import { SEPARATOR, TERMINATOR } from '../../symbols.ts';
import type { SymbolSearch } from '../segmentIndex.ts';
import type { MoveTable, Trail } from './moveTable.ts';
import type { EntryRange } from './startingRanges.ts';

const FRAME_WORDS = 9;
const STEPS_BETWEEN_CHECKPOINTS = 8192;

export interface WalkPlan
  extends Trail, Pick<SymbolSearch, 'letterSets' | 'mismatches' | 'checkpoint'> {
  /** How many symbols of any kind follow the letter sets. A separator or `stop` ends them early. */
  flank: number;
}

/**
 * Extends a BWT range symbol by symbol, depth first, and stops at each string that fits a plan.
 * The text position of the range's last row is `toeholdSteps` before that of the last row of
 * `toeholdEntry`, which ends a run.
 */
export class RangeWalk implements EntryRange {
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
  private readonly stack: number[] = [];
  private top = 0;
  private readonly table: MoveTable;
  private readonly plan: WalkPlan;

  constructor(table: MoveTable, plan: WalkPlan) {
    this.table = table;
    this.plan = plan;
  }

  /** Starts again from every row. */
  reset(): void {
    this.firstEntry = this.firstOffset = this.toeholdSteps = this.depth = this.spent = this.top = 0;
    this.lastEntry = this.toeholdEntry = this.table.size - 1;
    this.lastOffset = this.table.lengthAt(this.lastEntry) - 1;
    this.atEdge = this.ended = false;
    this.fresh = true;
  }

  /** Starts again from the rows of the path's string from `start` up to `end`, which must occur. */
  resetTo(start: number, end: number): void {
    const { table } = this;
    const { path, stop } = this.plan;
    const { startingRanges } = table;
    this.reset();
    let at = end;
    if (end - start >= startingRanges.symbols) {
      const key = startingRanges.keyOf(path, end);
      at -= startingRanges.symbols;
      if (!startingRanges.recall(key, this)) {
        for (let next = end - 1; next >= at; next--) this.extend(path[next]);
        startingRanges.keep(key, this);
      }
    }
    // The symbols that are followed can only be those that the path has already.
    const trail: Trail = { path, origin: end - 1, stride: -1, stop };
    while (at > start) {
      const steps = this.follow(trail, end - at, end - start);
      if (steps === 0) this.extend(path[--at]);
      at -= steps;
    }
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
      if (++this.steps >= STEPS_BETWEEN_CHECKPOINTS) {
        this.steps -= STEPS_BETWEEN_CHECKPOINTS;
        this.plan.checkpoint();
      }
      if (alive) {
        const isFlank = this.depth >= this.plan.letterSets.length;
        const steps = isFlank ? this.follow(this.plan, this.depth, goal) : 0;
        this.depth += steps;
        if (steps === 0) alive = this.branch();
        else this.steps += steps - 1;
      } else if (this.top === 0) return false;
      else alive = this.take(this.pop());
    }
  }

  /** Takes the steps that leave no choice, and gives their number. */
  private follow(trail: Trail, depth: number, goal: number): number {
    const { table, firstEntry, firstOffset } = this;
    if (firstEntry !== this.lastEntry) return 0;
    const span = this.lastOffset - firstOffset;
    const steps = table.follow(firstEntry, firstOffset, span, trail, depth, goal) - depth;
    this.toeholdSteps += steps;
    this.firstEntry = table.entry;
    this.firstOffset = table.offset;
    table.settle(table.entry, table.offset + span);
    this.lastEntry = table.entry;
    this.lastOffset = table.offset;
    return steps;
  }

  /** Takes one of the symbols that can come next, and keeps the others for later. */
  private branch(): boolean {
    const { table, plan, depth } = this;
    const { choices } = table;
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
