import type { Collection } from '../../../collection/querying/collection.ts';
import type { Steps } from '../../../collection/querying/tally.ts';
import type { ContextResult } from '../../../collection/querying/types.ts';
import { Alignment, Lines } from './alignment.ts';
import type { Spot } from './pairing.ts';

/** A version is compared with its parent and then with its child, so a few are worth keeping. */
const KEPT_TEXTS = 16;

/** The occurrences of a result by version, and those versions' texts. */
export class Holdings {
  private readonly collection: Collection;
  /** For each record, its rows and starts in turn. */
  private readonly places = new Map<number, number[]>();
  private readonly lengths: number[] = [];
  private readonly texts = new Map<number, Lines>();

  static *of(collection: Collection, result: ContextResult): Steps<Holdings> {
    const holdings = new Holdings(collection);
    const { moveStarts } = collection.graph.tables;
    const { places, lengths } = holdings;
    for (let row = 0; row < result.size; row++) {
      const { start, end } = result.context(row).example;
      lengths.push(end - start + 1);
      for (const { records, starts } of result.occurrencesOf(row)) {
        records.forEach((record, i) => {
          // No commit brings in a plain file, or the second copy of a revision in format 1.
          if (moveStarts[record] === moveStarts[record + 1]) return;
          if (!places.get(record)?.push(row, starts[i] - 1))
            places.set(record, [row, starts[i] - 1]);
        });
        yield;
      }
    }
    return holdings;
  }

  private constructor(collection: Collection) {
    this.collection = collection;
  }

  /** Parents first. */
  records(): number[] {
    const { commitOf } = this.collection.graph.tables;
    return [...this.places.keys()].sort(
      (one, other) => commitOf[one] - commitOf[other] || one - other,
    );
  }

  rowsOf(record: number): Set<number> {
    return new Set(this.places.get(record)?.filter((_, i) => i % 2 === 0));
  }

  /** The versions of a file that hold a row. */
  holdersIn(file: number, row: number): number[] {
    const { fileOf } = this.collection.graph.tables;
    return [...this.places.keys()].filter(
      (record) => fileOf[record] === file && this.rowsOf(record).has(row),
    );
  }

  spotsOf(record: number, wanted: (row: number) => boolean): Spot[] {
    const places = this.places.get(record) ?? [];
    const spots: Spot[] = [];
    for (let i = 0; i < places.length; i += 2)
      if (wanted(places[i]))
        spots.push({ row: places[i], start: places[i + 1], length: this.lengths[places[i]] });
    return spots;
  }

  align(before: number, after: number): Alignment {
    return new Alignment(this.linesOf(before), this.linesOf(after));
  }

  private linesOf(record: number): Lines {
    const { collection, texts } = this;
    const lines =
      texts.get(record) ??
      new Lines(collection.letters(record, 0, collection.shapeOf(record).length));
    texts.delete(record);
    texts.set(record, lines);
    if (texts.size > KEPT_TEXTS) texts.delete([...texts.keys()][0]);
    return lines;
  }
}
