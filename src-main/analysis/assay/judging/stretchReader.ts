import type { Collection } from '../../../collection/querying/collection.ts';
import { resolveOptions, toQuestion } from '../../../collection/querying/options.ts';
import { LIMITS } from '../../../common/limits.ts';
import { findHits } from '../../../engine/query/findHits.ts';
import { occurrencesOf } from '../../../engine/query/hits.ts';
import { Spelling } from '../../../engine/query/spelling.ts';
import { OFF_RECORD, positionsOf, readStrand, type StrandStretch } from './strands.ts';

/** Fewer stretches of one kind are read one by one. */
const WORTH_A_SEARCH = 8;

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
      if (stretches.length >= WORTH_A_SEARCH && stretch.to - stretch.from <= LIMITS.contextLetters)
        this.spell(stretches);
    }
    return this.spelled.get(stretch) ?? readStrand(this.collection, stretch);
  }

  private spell(stretches: Anchored[]): void {
    const { collection, checkpoint } = this;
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
    const options = resolveOptions({ left, right, literal: true }, 'dna');
    const spelling = new Spelling(collection.segments);
    for (const hit of findHits(
      collection.segments,
      toQuestion(collection, letters, options, checkpoint),
    )) {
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
