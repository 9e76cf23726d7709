import type { Collection } from '../../../collection/querying/collection.ts';
import { resolveOptions, toQuestion } from '../../../collection/querying/options.ts';
import { LIMITS } from '../../../common/limits.ts';
import { findHits } from '../../../engine/query/findHits.ts';
import { type Hit, occurrencesOf } from '../../../engine/query/hits.ts';
import { Spelling } from '../../../engine/query/spelling.ts';
import { OFF_RECORD, positionsOf, readStrand, type StrandStretch } from './strands.ts';

/** Fewer stretches of one kind are read one by one. */
const FEWEST_SEARCHED = 8;
/** A search meets every occurrence of the letters, and this many cost about as much as one read. */
const OCCURRENCES_FOR_A_READ = 40;

/** A stretch that is known to hold some letters from `at` on. */
export interface Anchored extends StrandStretch {
  at: number;
  letters: string;
}

/**
 * Reads many stretches. Those that lie alike around the same letters are contexts of those letters,
 * so each distinct one is spelled once, however many records have it.
 */
export class StretchReader {
  private readonly collection: Collection;
  private readonly checkpoint: () => void;
  private readonly alike = new Map<string, Anchored[]>();
  private readonly spelled = new Map<Anchored, string>();

  constructor(collection: Collection, expected: Anchored[], checkpoint: () => void) {
    this.collection = collection;
    this.checkpoint = checkpoint;
    for (const stretch of expected) {
      const kind = kindOf(stretch);
      if (!this.alike.get(kind)?.push(stretch)) this.alike.set(kind, [stretch]);
    }
  }

  read(stretch: Anchored): string {
    if (!this.spelled.has(stretch)) {
      const kind = kindOf(stretch);
      const stretches = this.alike.get(kind) ?? [];
      this.alike.delete(kind);
      if (this.isWorthASearch(stretch, stretches.length)) this.spell(stretches);
    }
    return this.spelled.get(stretch) ?? readStrand(this.collection, stretch);
  }

  private isWorthASearch({ letters, from, to }: Anchored, count: number): boolean {
    if (count < FEWEST_SEARCHED || to - from > LIMITS.contextLetters) return false;
    let occurrences = 0;
    for (const { kept } of this.hitsOf(letters, 0, 0)) occurrences += kept;
    return count * OCCURRENCES_FOR_A_READ >= occurrences;
  }

  private hitsOf(letters: string, left: number, right: number): Iterable<Hit> {
    const { collection, checkpoint } = this;
    const options = resolveOptions({ left, right, literal: true }, 'dna');
    return findHits(collection.segments, toQuestion(collection, letters, options, checkpoint));
  }

  private spell(stretches: Anchored[]): void {
    const { collection } = this;
    const [{ letters, at, from, to }] = stretches;
    const [left, right] = [at - from, to - at - letters.length];
    const byRecord = new Map<number, { stretch: Anchored; start: number }[]>();
    for (const stretch of stretches) {
      const { record, minus, at } = stretch;
      const { start } = positionsOf(collection, {
        record,
        minus,
        from: at,
        to: at + letters.length,
      });
      if (!byRecord.get(record)?.push({ stretch, start }))
        byRecord.set(record, [{ stretch, start }]);
    }
    const spelling = new Spelling(collection.segments);
    for (const hit of this.hitsOf(letters, left, right)) {
      let text: string | undefined;
      const spell = (): string => {
        const [before, match, after] = spelling.split(spelling.keyOf(hit));
        return before.padStart(left, OFF_RECORD) + match + after.padEnd(right, OFF_RECORD);
      };
      for (const { records, starts } of occurrencesOf(hit, undefined))
        for (let i = 0; i < records.length; i++)
          for (const { stretch, start } of byRecord.get(records[i]) ?? [])
            if (start === starts[i] && stretch.minus === hit.minus)
              this.spelled.set(stretch, (text ??= spell()));
    }
  }
}

const kindOf = ({ letters, at, from, to }: Anchored): string =>
  `${letters} ${at - from} ${to - at}`;
