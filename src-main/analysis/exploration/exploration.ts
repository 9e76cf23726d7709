import type { Collection } from '../../collection/querying/collection.ts';
import { toQuestion, type Asked } from '../../collection/querying/options.ts';
import { bySample, recordPresence } from '../../collection/querying/presence.ts';
import {
  searchInSteps,
  searchLeading,
  searchLeadingInSteps,
} from '../../collection/querying/search.ts';
import { Tally, type Steps } from '../../collection/querying/tally.ts';
import type { ContextResult, QueryControl } from '../../collection/querying/types.ts';
import type { Column } from '../../storage/catalogue/schema.ts';
import { fittedOptions } from './fittedOptions.ts';
import type { ContextRow, Query } from './types.ts';

/** A little over a million short contexts. */
const WINDOW_MEMORY = 400_000_000;
export const FIRST_ROWS = 100;
/** Where all the contexts do not fit, so many of the largest stand in. */
const LARGEST_ROWS = 5000;

export function windowControl(checkpoint: () => void): QueryControl {
  return { checkpoint, memory: WINDOW_MEMORY, allowPartial: true };
}

/** One query's result, with what the window has derived from it. A large one starts as its first rows. */
export class Exploration {
  readonly collection: Collection;
  readonly query: Query;
  readonly control: QueryControl;
  /** A row keeps its number when this is replaced. */
  result: ContextResult;
  /** Whether `count` has yet to replace the first rows. */
  counting: boolean;
  milliseconds: number;
  /** No row has more letters, not even one that is yet to be counted. */
  readonly rowLetters: number;
  private work: Steps<void> | undefined;
  private readonly derived = new Map<string, { key: string; value: unknown }>();

  constructor(collection: Collection, query: Query, control: QueryControl) {
    const started = performance.now();
    this.collection = collection;
    this.query = query;
    this.control = control;
    const fitted = fittedOptions(query, collection.info.type);
    this.result = searchLeading(collection, query.pattern, fitted, FIRST_ROWS, control);
    const { leading, longest, options } = this.result;
    const { left, right } = leading ? options : longest;
    this.rowLetters = left + longest.match + right;
    this.counting = leading;
    this.milliseconds = performance.now() - started;
  }

  /** Gets the rest of the rows. All who wait for them drive one search. */
  *count(): Steps<void> {
    while (this.counting) {
      this.work ??= this.countAll();
      // A search that was cancelled in mid-step is over too, and starts again for whoever still waits.
      if (this.work.next().done) this.work = undefined;
      yield;
    }
  }

  private *countAll(): Steps<void> {
    const started = performance.now();
    const { collection, control } = this;
    const { pattern } = this.query;
    const { options } = this.result;
    let result = yield* searchInSteps(collection, pattern, options, control);
    // Exact rows are not given up for ones whose counts are too low.
    if (!result.complete) {
      result = this.result;
      const largest = yield* searchLeadingInSteps(
        collection,
        pattern,
        options,
        LARGEST_ROWS,
        control,
      );
      if (largest.complete) result = largest;
    }
    this.result = result;
    this.counting = false;
    this.milliseconds += performance.now() - started;
  }

  row(row: number): ContextRow {
    if (row >= this.result.size) throw new RangeError(`There is no context ${row + 1}.`);
    return { row, ...this.result.context(row) };
  }

  /** Counts samples as the query says. */
  tally(groupBy?: string | Column): Tally {
    return new Tally(this.collection, groupBy, this.result.options.per);
  }

  get question(): Asked {
    const { collection, query, result, control } = this;
    return toQuestion(collection, query.pattern, result.options, control.checkpoint);
  }

  /** How each record matches, also by the contexts that the result leaves out. */
  recordPresence(): Steps<Uint8Array> {
    return this.remember('presence', null, () => recordPresence(this.collection, this.question));
  }

  /** The same of samples, where they are counted. */
  *presence(): Steps<Uint8Array> {
    const samples = this.collection.samples(this.result.options.per);
    return bySample(yield* this.recordPresence(), samples);
  }

  /** Keeps the latest value of each kind, so that paging does not repeat the work. */
  *remember<T>(kind: string, argument: unknown, work: () => Steps<T>): Steps<T> {
    const key = JSON.stringify(argument);
    const known = this.derived.get(kind);
    if (known?.key === key) return known.value as T;
    const value = yield* work();
    this.derived.set(kind, { key, value });
    return value;
  }

  /** Something of every context, in order. */
  *mapContexts<T>(of: (row: ContextRow) => T): Steps<T[]> {
    const values: T[] = [];
    for (let row = 0; row < this.result.size; row++) {
      values.push(of(this.row(row)));
      yield;
    }
    return values;
  }
}
