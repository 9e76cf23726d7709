import { findHits, type Hit, type Question } from './hits.ts';
import type { Segment } from './segment.ts';
import { Spelling } from './spelling.ts';

/** What a row and a hit take on the heap, beside their letters. */
const ROW_BYTES = 120;
const HIT_BYTES = 146;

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
  readonly anyFound: boolean;
  private rows: ContextRow[] = [];
  private readonly byHash = new Map<number, ContextRow>();
  private readonly ordered: Uint8Array;
  private readonly checkpoint: () => void;

  constructor(segments: readonly Segment[], question: Question, rules: RowRules) {
    this.spelling = new Spelling(segments);
    this.checkpoint = question.checkpoint;
    this.collect(segments, question, rules);
    this.byHash.clear();
    this.anyFound = this.hiddenOccurrences > 0 || this.rows.some(({ count }) => count > 0);
    if (rules.minCount > 1 || question.keepsUnselected)
      this.rows = this.rows.filter(({ count }) => count >= Math.max(1, rules.minCount));
    this.rows.sort((one, other) => other.count - one.count);
    this.ordered = new Uint8Array(this.rows.length);
  }

  /** By count, but in no order among equals. */
  get byCount(): readonly ContextRow[] {
    return this.rows;
  }

  at(index: number): ContextRow {
    if (this.ordered[index] === 0) this.orderEquals(index);
    return this.rows[index];
  }

  private collect(
    segments: readonly Segment[],
    question: Question,
    { hide, memory, progress }: RowRules,
  ): void {
    let bytes = 0;
    let merging = false;
    for (const hit of findHits(segments, question)) {
      if (bytes > memory) return void (this.complete = false);
      const first = this.rows.at(0)?.hit ?? hit;
      if (
        !merging &&
        (hide || hit.symbols || hit.segment !== first.segment || hit.minus !== first.minus)
      ) {
        merging = true;
        for (const row of this.rows) this.remember(this.spell(row));
      }
      const key = merging ? this.spelling.keyOf(hit) : '';
      hit.symbols = undefined;
      if (this.rows.length % 256 === 0) this.checkpoint();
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
        bytes += ROW_BYTES + hit.leftLength + hit.matchLength + hit.rightLength;
      }
      bytes += HIT_BYTES;
      row.count += hit.kept;
      if (hit.minus) row.minus += hit.kept;
    }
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
    equals.sort((one, other) => this.spelling.compare(one.key, other.key));
    equals.forEach((row, i) => (rows[from + i] = row));
    this.ordered.fill(1, from, to);
  }
}
