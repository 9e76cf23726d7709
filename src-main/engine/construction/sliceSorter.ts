import { BucketSorter, FRACTION_BITS, ITEM_WORDS } from './bucketSorter.ts';
import { LONG_PHRASE } from './parse.ts';
import type { SortedPhrases } from './sortedPhrases.ts';
import { keyOf, ownSuffixesEnd, type SuffixPlan } from './suffixPlan.ts';

/**
 * Replaces the places of some of a phrase's suffixes, given from the last backwards, by whatever is
 * wanted of them. The dictionary is then read in its own order, which spares a cache miss for each.
 */
export type Describe = (
  phrase: number,
  places: Int32Array,
  count: number,
  into: Int32Array,
) => void;

/**
 * Sorts the dictionary's distinct suffixes a slice at a time. A slice reads the whole dictionary
 * once, and holds twelve bytes for each of its own suffixes; so slices bound the memory, and can go
 * to different threads.
 */
export class SliceSorter {
  private readonly phrases: SortedPhrases;
  private readonly plan: SuffixPlan;
  private readonly slices: number;
  private readonly sorter: BucketSorter;
  private readonly items: Int32Array;

  constructor(phrases: SortedPhrases, plan: SuffixPlan, slices: number) {
    this.phrases = phrases;
    this.plan = plan;
    this.slices = slices;
    this.sorter = new BucketSorter(phrases.text);
    const startOf = (slice: number): number => plan.bucketStarts[this.firstBucket(slice)];
    const sizes = Array.from({ length: slices }, (_, i) => startOf(i + 1) - startOf(i));
    this.items = new Int32Array(ITEM_WORDS * Math.max(...sizes));
  }

  /**
   * A slice's suffixes in order, in pieces that are valid until the next: as described, or by their
   * places where their phrase is long.
   */
  *sorted(slice: number, describe: Describe): Generator<Int32Array> {
    const { phrases, plan, sorter, items } = this;
    const { bucketStarts, longSuffixes } = plan;
    const [first, end] = [this.firstBucket(slice), this.firstBucket(slice + 1)];
    const [longStart, longEnd] = [first, end].map((bucket) =>
      countWhile(longSuffixes.length, (i) => keyOf(phrases, plan, longSuffixes[i]) < bucket),
    );
    let long = longSuffixes.subarray(longStart, longEnd);
    this.scatter(first, end, describe);
    const offset = (bucket: number): number =>
      ITEM_WORDS * (bucketStarts[bucket] - bucketStarts[first]);
    for (let bucket = first; bucket < end; bucket++) {
      const size = sorter.sort(items.subarray(offset(bucket), offset(bucket + 1)));
      for (let done = 0; done < size;) {
        const longer = countWhile(long.length, (i) => sorter.isLess(long[i], sorter.placeAt(done)));
        if (longer > 0) yield long.subarray(0, longer);
        long = long.subarray(longer);
        const comesFirst = (i: number): boolean =>
          long.length === 0 || sorter.isLess(sorter.placeAt(done + i), long[0]);
        const shorter = comesFirst(size - done - 1)
          ? size - done
          : countWhile(size - done, comesFirst);
        yield sorter.descriptions.subarray(done, (done += shorter));
      }
    }
    yield long;
  }

  private firstBucket(slice: number): number {
    const { bucketStarts } = this.plan;
    const buckets = bucketStarts.length - 1;
    const share = (bucketStarts[buckets] * slice) / this.slices;
    return slice === this.slices ? buckets : countWhile(buckets, (i) => bucketStarts[i] < share);
  }

  private scatter(first: number, end: number, describe: Describe): void {
    const { phrases, items } = this;
    const { text, starts } = phrases;
    const { lows, shares, bucketStarts } = this.plan;
    const cursors = bucketStarts.slice(first, end).map((start) => start - bucketStarts[first]);
    const keys = new Float64Array(LONG_PHRASE + 1);
    const places = new Int32Array(LONG_PHRASE + 1);
    const descriptions = new Int32Array(LONG_PHRASE);
    for (let phrase = 0; phrase + 1 < starts.length; phrase++) {
      const start = starts[phrase];
      const ownEnd = ownSuffixesEnd(phrases, phrase);
      if (ownEnd === start) continue;
      let key = 0;
      for (let at = starts[phrase + 1] - 1; at >= ownEnd; at--)
        key = lows[text[at]] + shares[text[at]] * key;
      // Whether a suffix is this slice's cannot be foreseen, so no branch asks.
      let kept = 0;
      for (let at = ownEnd - 1; at >= start; at--) {
        keys[kept] = key = lows[text[at]] + shares[text[at]] * key;
        places[kept] = at;
        kept += (~((key | 0) - first) & ((key | 0) - end)) >>> 31;
      }
      describe(phrase, places, kept, descriptions);
      for (let i = 0; i < kept; i++) {
        const bucket = keys[i] | 0;
        const item = ITEM_WORDS * cursors[bucket - first]++;
        items[item] = (keys[i] - bucket) * (1 << FRACTION_BITS);
        items[item + 1] = places[i];
        items[item + 2] = descriptions[i];
      }
    }
  }
}

/** How many of the first indexes pass a test that the later ones fail; few are found sooner. */
function countWhile(length: number, passes: (index: number) => boolean): number {
  let count = 0;
  let stride = 1;
  for (; count + stride <= length && passes(count + stride - 1); stride *= 2) count += stride;
  for (stride >>>= 1; stride > 0; stride >>>= 1)
    if (count + stride <= length && passes(count + stride - 1)) count += stride;
  return count;
}
