import type { Section, StoredParts } from '../../section.ts';
import type { Symbols } from '../../symbols.ts';
import { childCount, CHILDREN, copyCount, LENGTH, SHAPE, SUM } from './ruleLayout.ts';

/** The array that a grammar stands for: O(log n) for a value, and O(1) for each one after it. */
export class GrammarArray {
  protected readonly rules: Section;
  protected readonly root: number;
  protected readonly height: number;
  /** The progress of `read`: values still to pass, cells filled, and the last value. */
  private skip = 0;
  private filled = 0;
  private value = 0;

  constructor(stored: StoredParts) {
    this.rules = stored.section('rules');
    this.root = stored.number('root');
    this.height = stored.number('height');
  }

  get(index: number): number {
    const { rules } = this;
    let symbol = this.root;
    let value = 0;
    for (let level = this.height - 1; level >= 0; level--) {
      const isRun = rules.word(symbol + SHAPE) < 0;
      let at = symbol + CHILDREN;
      symbol = rules.word(at);
      let length = this.lengthOf(symbol, level);
      while (index >= length) {
        const passed = isRun ? Math.floor(index / length) : 1;
        index -= passed * length;
        value += Math.imul(passed, this.sumOf(symbol, level));
        if (isRun) break;
        symbol = rules.word(++at);
        length = this.lengthOf(symbol, level);
      }
    }
    return value + symbol;
  }

  /** Fills `into` with the values from `start` on. */
  read(start: number, into: Symbols | Int32Array): void {
    this.skip = start;
    this.filled = 0;
    this.value = 0;
    if (this.height === 0) into.fill(this.root);
    else this.expand(this.root, this.height - 1, into);
  }

  protected lengthOf(symbol: number, level: number): number {
    return level === 0 ? 1 : this.rules.word(symbol + LENGTH);
  }

  protected sumOf(symbol: number, level: number): number {
    return level === 0 ? symbol : this.rules.word(symbol + SUM);
  }

  /** `level` is that of the rule's children. */
  private expand(rule: number, level: number, into: Symbols | Int32Array): void {
    const shape = this.rules.word(rule + SHAPE);
    for (let i = 0; i < childCount(shape) && this.filled < into.length; i++) {
      const child = this.rules.word(rule + CHILDREN + i);
      let copies = copyCount(shape);
      if (this.skip > 0) {
        const length = this.lengthOf(child, level);
        const passed = Math.min(copies, Math.floor(this.skip / length));
        this.skip -= passed * length;
        this.value += Math.imul(passed, this.sumOf(child, level));
        copies -= passed;
      }
      for (; copies > 0 && this.filled < into.length; copies--) {
        if (level === 0) into[this.filled++] = this.value += child;
        else this.expand(child, level - 1, into);
      }
    }
  }
}
