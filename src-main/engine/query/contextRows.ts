import type { Hit } from './hits.ts';
import type { Segment } from './segment.ts';
import { Spelling } from './spelling.ts';

/** What a row and a hit take on the heap, beside their letters. */
const ROW_BYTES = 120;
const HIT_BYTES = 146;
const LETTERS_BETWEEN_PAUSES = 512;
const ROWS_BETWEEN_PAUSES = 1024;

export interface ContextRow {
  /** Empty until the letters are needed. */
  key: string;
  count: number;
  minus: number;
  hit: Hit;
  sameHash: ContextRow | undefined;
}

export interface RowRules {
  /** Contexts with a letter that this finds are left out. */
  hide: RegExp | undefined;
  /** Puts a row's hits in an order that does not depend on how they were found. */
  sortsHits?: boolean;
  minCount: number;
  memory: number;
  /** Is told how many contexts there are so far. */
  progress?: { contexts: number };
}

/**
 * The distinct contexts of all segments and strands, in order. Letters are extracted only to merge
 * hits from two sources, and to order the rows of equal count that someone asks for.
 */
export class ContextRows {
  readonly spelling: Spelling;
  /** False where the search stopped at the memory limit. */
  complete = true;
  hiddenOccurrences = 0;
  /** Also where every row is hidden or too rare. */
  anyFound = false;
  private rows: ContextRow[] = [];
  private readonly byHash = new Map<number, ContextRow>();
  private sortsHits = false;
  private ordered = new Uint8Array(0);
  private readonly checkpoint: () => void;

  constructor(segments: readonly Segment[], checkpoint: () => void) {
    this.spelling = new Spelling(segments);
    this.checkpoint = checkpoint;
  }

  /** Makes the rows, and can be paused wherever it yields. */
  *fill(hits: Iterable<Hit>, rules: RowRules): Generator<void, this, void> {
    this.sortsHits = rules.sortsHits ?? false;
    yield* this.collect(hits, rules);
    this.byHash.clear();
    this.anyFound = this.hiddenOccurrences > 0 || this.rows.some(({ count }) => count > 0);
    yield* this.sortByCount(Math.max(1, rules.minCount));
    this.ordered = new Uint8Array(this.rows.length);
    return this;
  }

  /** By count, but in no order among equals. */
  get byCount(): readonly ContextRow[] {
    return this.rows;
  }

  at(index: number): ContextRow {
    if (this.ordered[index] === 0) this.orderEquals(index);
    return this.rows[index];
  }

  private *collect(hits: Iterable<Hit>, { hide, memory, progress }: RowRules): Generator<void> {
    let bytes = 0;
    let merging = false;
    let unpaused = 0;
    for (const hit of hits) {
      if (bytes > memory) return void (this.complete = false);
      const first = this.rows.at(0)?.hit ?? hit;
      if (
        !merging &&
        (hide || hit.symbols || hit.segment !== first.segment || hit.minus !== first.minus)
      ) {
        merging = true;
        for (const row of this.rows) {
          this.remember(this.spell(row));
          yield;
        }
      }
      const key = merging ? this.spelling.keyOf(hit) : '';
      hit.symbols = undefined;
      const letters = hit.leftLength + hit.matchLength + hit.rightLength;
      if ((unpaused += letters) > LETTERS_BETWEEN_PAUSES) {
        unpaused = 0;
        yield;
      }
      if (hide?.test(key)) {
        this.hiddenOccurrences += hit.kept;
        continue;
      }
      let row = merging ? this.find(key) : undefined;
      if (row?.count === 0) {
        // A row's first hit gives its example, which must be one that counts.
        hit.next = row.hit;
        row.hit = hit;
      } else if (row) {
        hit.next = row.hit.next;
        row.hit.next = hit;
      } else {
        this.rows.push((row = { key, count: 0, minus: 0, hit, sameHash: undefined }));
        if (progress) progress.contexts = this.rows.length;
        if (merging) this.remember(row);
        bytes += ROW_BYTES + letters;
      }
      bytes += HIT_BYTES;
      row.count += hit.kept;
      if (hit.minus) row.minus += hit.kept;
    }
  }

  /** By buckets, since one sort of a million rows could not be paused. */
  private *sortByCount(least: number): Generator<void> {
    const buckets = new Map<number, ContextRow[]>();
    for (let at = 0; at < this.rows.length; at++) {
      const row = this.rows[at];
      if (row.count >= least && !buckets.get(row.count)?.push(row)) buckets.set(row.count, [row]);
      if (at % ROWS_BETWEEN_PAUSES === 0) yield;
    }
    let filled = 0;
    for (const [, rows] of [...buckets].sort(([one], [other]) => other - one))
      for (const row of rows) this.rows[filled++] = row;
    this.rows.length = filled;
  }

  private find(key: string): ContextRow | undefined {
    let row = this.byHash.get(this.spelling.hash);
    while (row && row.key !== key) row = row.sameHash;
    return row;
  }

  /** `row` is the one that was spelled last. */
  private remember(row: ContextRow): void {
    row.sameHash = this.byHash.get(this.spelling.hash);
    this.byHash.set(this.spelling.hash, row);
  }

  private spell(row: ContextRow): ContextRow {
    if (row.key === '') {
      this.checkpoint();
      row.key = this.spelling.keyOf(row.hit);
    }
    return row;
  }

  private orderEquals(index: number): void {
    const { rows } = this;
    let from = index;
    let to = index + 1;
    while (from > 0 && rows[from - 1].count === rows[index].count) from--;
    while (to < rows.length && rows[to].count === rows[index].count) to++;
    const equals = rows.slice(from, to).map((row) => this.spell(row));
    if (this.sortsHits) equals.forEach(sortHits);
    equals.sort((one, other) => this.spelling.compare(one.key, other.key));
    equals.forEach((row, i) => (rows[from + i] = row));
    this.ordered.fill(1, from, to);
  }
}

/** One that counts stays first, as it gives the example. */
function sortHits(row: ContextRow): void {
  const hits: Hit[] = [];
  for (let hit: Hit | undefined = row.hit; hit; hit = hit.next) hits.push(hit);
  hits.sort(
    (one, other) =>
      Math.sign(other.kept) - Math.sign(one.kept) ||
      one.segment.firstRecord - other.segment.firstRecord ||
      Number(one.minus) - Number(other.minus) ||
      one.firstRow - other.firstRow ||
      one.position - other.position,
  );
  hits.forEach((hit, i) => (hit.next = hits.at(i + 1)));
  row.hit = hits[0];
}
