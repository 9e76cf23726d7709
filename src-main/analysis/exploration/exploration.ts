import type { Collection } from '../../collection/querying/collection.ts';
import { resolveOptions } from '../../collection/querying/options.ts';
import { search } from '../../collection/querying/search.ts';
import { Tally, type Steps } from '../../collection/querying/tally.ts';
import type { ContextResult, QueryControl } from '../../collection/querying/types.ts';
import type { Column } from '../../storage/catalogue/schema.ts';
import type { ContextRow, Query } from './types.ts';

/** A little over a million short contexts. */
const WINDOW_MEMORY = 400_000_000;

export function windowControl(checkpoint: () => void): QueryControl {
  return { checkpoint, memory: WINDOW_MEMORY, allowPartial: true };
}

/** One query's result, with what the window has derived from it. */
export class Exploration {
  readonly collection: Collection;
  readonly query: Query;
  readonly control: QueryControl;
  readonly result: ContextResult;
  readonly milliseconds: number;
  private readonly derived = new Map<string, { key: string; value: unknown }>();

  constructor(collection: Collection, query: Query, checkpoint: () => void) {
    const started = performance.now();
    this.collection = collection;
    this.query = query;
    this.control = windowControl(checkpoint);
    this.result = search(
      collection,
      query.pattern,
      resolveOptions(query.options, collection.info.type),
      this.control,
    );
    this.milliseconds = performance.now() - started;
  }

  row(row: number): ContextRow {
    if (row >= this.result.size) throw new RangeError(`There is no context ${row + 1}.`);
    return { row, ...this.result.context(row) };
  }

  /** Counts samples as the query says. */
  tally(groupBy?: string | Column): Tally {
    return new Tally(this.collection, groupBy, this.result.options.per);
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
