import type { Parts, Section, StoredParts } from '../section.ts';
import { bitsFor } from './packedArray.ts';

/*
 * Rising numbers from 0 with predecessor search, in up to two words each. A search is binary
 * within one bucket: a step or two on average, O(log(largest / count)) at worst.
 *
 * members  the numbers
 * buckets  for each multiple of 2^shift, the index of its predecessor
 */

/** `members` starts with 0, and is kept as one of the arrays. */
export function buildSortedSet(members: Int32Array): Parts {
  const largest = members[members.length - 1];
  const shift = bitsFor(Math.floor(largest / members.length));
  const buckets = new Int32Array((largest >>> shift) + 2);
  for (let bucket = 0, index = 0; bucket < buckets.length; bucket++) {
    while (index + 1 < members.length && members[index + 1] <= bucket * 2 ** shift) index++;
    buckets[bucket] = index;
  }
  return { arrays: { members, buckets }, numbers: { shift } };
}

export class SortedSet {
  readonly size: number;
  private readonly members: Section;
  private readonly buckets: Section;
  private readonly shift: number;

  constructor(stored: StoredParts) {
    this.members = stored.section('members');
    this.size = this.members.words.length;
    this.buckets = stored.section('buckets');
    this.shift = stored.number('shift');
  }

  get(index: number): number {
    return this.members.word(index);
  }

  /** An index near the predecessor's. Like `peek` it is unchecked, and serves only to read ahead. */
  roughly(value: number): number {
    return this.buckets.words[value >>> this.shift];
  }

  peek(index: number): number {
    return this.members.words[index];
  }

  /** The index of the last member up to `value`, which is at most the largest. */
  predecessor(value: number): number {
    let low = this.buckets.word(value >>> this.shift);
    let high = this.buckets.word((value >>> this.shift) + 1);
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.members.word(middle) <= value) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
