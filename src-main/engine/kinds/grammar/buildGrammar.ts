import { DoesNotFit } from '../../doesNotFit.ts';
import type { Parts } from '../../section.ts';
import { WordList } from '../../succinct/wordList.ts';
import type { Symbols } from '../../symbols.ts';
import {
  childCount,
  CHILDREN,
  copyCount,
  LEAST,
  leastOfCopies,
  LENGTH,
  MAX_CHILDREN,
  SHAPE,
  SUM,
} from './ruleLayout.ts';

/** Five grammars of this size would fill a segment. */
const MAX_RULE_WORDS = 200_000_000;
/** No rule is named 0. */
const FREE_SLOT = 0;

/**
 * Builds the grammar in one pass, by locally consistent parsing: each level makes a rule of every
 * run, and cuts the rest after local minima of a hash. Equal stretches are thus cut alike but for
 * their ends, and share their rules. Expected time is linear, and memory follows the grammar.
 */
export function buildGrammar(chunks: Iterable<Symbols | Int32Array>, withMinima: boolean): Parts {
  const rules = new WordList();
  rules.push(FREE_SLOT);
  let level = new Level(rules, 0, withMinima);
  let previous = 0;
  for (const values of chunks) {
    for (let i = 0; i < values.length; i++) {
      level.push(values[i] - previous);
      previous = values[i];
    }
  }
  for (; level.received > 1; level = level.above()) level.flush();
  return {
    arrays: { rules: rules.toArray() },
    numbers: { root: level.runSymbol, height: level.height },
  };
}

function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  const remixed = Math.imul(mixed ^ (mixed >>> 16), 0x45d9f3b);
  return remixed ^ (remixed >>> 16);
}

/** Takes the symbols of one level, and hands the rules that they make to the next. */
class Level {
  readonly height: number;
  received = 0;
  runSymbol = 0;
  private runLength = 0;
  private readonly block = new Int32Array(MAX_CHILDREN);
  private blockLength = 0;
  private lastPriority = 0;
  private falling = false;
  /** An open-addressed table of pairs: a rule's hash, and its name. */
  private slots = new Int32Array(32);
  private ruleCount = 0;
  private readonly rules: WordList;
  private readonly withMinima: boolean;
  private next: Level | undefined = undefined;

  constructor(rules: WordList, height: number, withMinima: boolean) {
    this.rules = rules;
    this.height = height;
    this.withMinima = withMinima;
  }

  above(): Level {
    return (this.next ??= new Level(this.rules, this.height + 1, this.withMinima));
  }

  push(symbol: number): void {
    this.received++;
    if (symbol !== this.runSymbol) this.endRun();
    this.runSymbol = symbol;
    this.runLength++;
  }

  flush(): void {
    this.endRun();
    this.endBlock();
  }

  private endRun(): void {
    if (this.runLength === 1) {
      const priority = scramble(this.runSymbol);
      const falls = priority < this.lastPriority;
      if ((this.falling && !falls) || this.blockLength === MAX_CHILDREN) this.endBlock();
      this.falling = falls && this.blockLength > 0;
      this.lastPriority = priority;
      this.block[this.blockLength++] = this.runSymbol;
    } else if (this.runLength > 1) {
      this.endBlock();
      this.block[0] = this.runSymbol;
      this.above().push(this.ruleFor(-this.runLength));
    }
    this.runLength = 0;
  }

  private endBlock(): void {
    if (this.blockLength > 0) this.above().push(this.ruleFor(this.blockLength));
    this.blockLength = 0;
  }

  /** The rule of this shape whose children are in `block`. */
  private ruleFor(shape: number): number {
    const { block, slots } = this;
    const { words } = this.rules;
    const count = childCount(shape);
    let hash = shape;
    for (let i = 0; i < count; i++) hash = Math.imul((hash ^ (hash >>> 15)) + block[i], 0x2c1b3c6d);
    hash = scramble(hash);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== FREE_SLOT; slot = (slot + 2) & mask) {
      const rule = slots[slot + 1];
      if (slots[slot] !== hash || words[rule + SHAPE] !== shape) continue;
      let same = 0;
      while (same < count && words[rule + CHILDREN + same] === block[same]) same++;
      if (same === count) return rule;
    }
    const rule = this.addRule(shape);
    slots[slot] = hash;
    slots[slot + 1] = rule;
    if (++this.ruleCount * 3 > slots.length) this.widenSlots();
    return rule;
  }

  private addRule(shape: number): number {
    const { block, rules } = this;
    if (rules.length > MAX_RULE_WORDS) throw new DoesNotFit('grammar');
    const isLowest = this.height === 0;
    const count = childCount(shape);
    const copies = copyCount(shape);
    let length = 0;
    let sum = 0;
    let least = Infinity;
    for (let i = 0; i < count; i++) {
      const child = block[i];
      if (this.withMinima)
        least = Math.min(least, sum + (isLowest ? child : rules.words[child + LEAST]));
      length += isLowest ? 1 : rules.words[child + LENGTH];
      sum += isLowest ? child : rules.words[child + SUM];
    }
    if (this.withMinima) rules.push(leastOfCopies(least, sum, copies));
    const rule = rules.length;
    rules.push(length * copies);
    rules.push(sum * copies);
    rules.push(shape);
    for (let i = 0; i < count; i++) rules.push(block[i]);
    return rule;
  }

  private widenSlots(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === FREE_SLOT) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== FREE_SLOT) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
