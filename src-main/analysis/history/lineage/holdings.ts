import type { Collection } from '../../../collection/querying/collection.ts';
import type { Steps } from '../../../collection/querying/tally.ts';
import type { ContextResult } from '../../../collection/querying/types.ts';
import { lastAtMost } from '../../../engine/lastAtMost.ts';
import { Alignment, Lines } from './alignment.ts';
import type { Spot } from './pairing.ts';
import { wordingsOf, type Wording } from './wordings.ts';

/** A version is compared with its parent and then with its child, so a few are worth keeping. */
const KEPT = 16;
const SPOT_WORDS = 3;

function recent<Key, Value>(kept: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = kept.get(key) ?? make();
  kept.delete(key);
  kept.set(key, value);
  if (kept.size > KEPT) kept.delete([...kept.keys()][0]);
  return value;
}

/** The wordings of a result by version, and those versions' texts. A wording goes by its number. */
export class Holdings {
  readonly wordings: Wording[];
  private readonly collection: Collection;
  /** For each record, its spots in threes, by wording. */
  private readonly spots = new Map<number, number[]>();
  private readonly texts = new Map<number, Lines>();
  private readonly alignments = new Map<string, Alignment>();

  static *of(collection: Collection, result: ContextResult): Steps<Holdings> {
    const holdings = new Holdings(collection, wordingsOf(result));
    const { moveStarts } = collection.graph.tables;
    const { spots } = holdings;
    for (const [wording, { rows }] of holdings.wordings.entries()) {
      for (const row of rows) {
        const { start, end } = result.context(row).example;
        for (const { records, starts } of result.occurrencesOf(row)) {
          records.forEach((record, i) => {
            // No commit brings in a plain file, or the second copy of a revision in format 1.
            if (moveStarts[record] === moveStarts[record + 1]) return;
            if (!spots.has(record)) spots.set(record, []);
            spots.get(record)?.push(wording, starts[i] - 1, end - start + 1);
          });
          yield;
        }
      }
    }
    return holdings;
  }

  private constructor(collection: Collection, wordings: Wording[]) {
    this.collection = collection;
    this.wordings = wordings;
  }

  /** Parents first. */
  records(): number[] {
    const { commitOf } = this.collection.graph.tables;
    return [...this.spots.keys()].sort(
      (one, other) => commitOf[one] - commitOf[other] || one - other,
    );
  }

  wordingsIn(record: number): Set<number> {
    return new Set(this.spots.get(record)?.filter((_, i) => i % SPOT_WORDS === 0));
  }

  /** The versions of a file that hold a wording. */
  holdersIn(file: number, wording: number): number[] {
    const { fileOf } = this.collection.graph.tables;
    return [...this.spots.keys()].filter(
      (record) => fileOf[record] === file && this.spotOf(record, wording),
    );
  }

  spotOf(record: number, wording: number): Spot | undefined {
    const spots = this.spots.get(record) ?? [];
    const at =
      SPOT_WORDS * lastAtMost(spots.length / SPOT_WORDS, (i) => spots[i * SPOT_WORDS], wording);
    return spots[at] === wording
      ? { wording, start: spots[at + 1], length: spots[at + 2] }
      : undefined;
  }

  spotsOf(record: number, wanted: (wording: number, start: number) => boolean): Spot[] {
    const spots = this.spots.get(record) ?? [];
    const found: Spot[] = [];
    for (let at = 0; at < spots.length; at += SPOT_WORDS)
      if (wanted(spots[at], spots[at + 1]))
        found.push({ wording: spots[at], start: spots[at + 1], length: spots[at + 2] });
    return found;
  }

  align(before: number, after: number): Alignment {
    return recent(
      this.alignments,
      `${before} ${after}`,
      () => new Alignment(this.linesOf(before), this.linesOf(after)),
    );
  }

  private linesOf(record: number): Lines {
    const { collection } = this;
    return recent(
      this.texts,
      record,
      () => new Lines(collection.letters(record, 0, collection.shapeOf(record).length)),
    );
  }
}
