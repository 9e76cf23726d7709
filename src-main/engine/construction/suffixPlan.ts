import { lastAtMost } from '../lastAtMost.ts';
import { allocateSymbols } from '../symbols.ts';
import { LONG_PHRASE, WINDOW } from './parse.ts';
import type { SortedPhrases } from './sortedPhrases.ts';
import { suffixSort } from './suffixSort.ts';

/** Few enough for a bucket to be sorted inside the cache. */
const SYMBOLS_IN_BUCKET = 8192;
/** Shares are multiples of its inverse, so that they add up without rounding. */
const SHARE_GRAIN = 2 ** 24;
const SYMBOL_SAMPLING = 7;

/**
 * Divides the dictionary's suffixes into buckets that can be sorted apart. A suffix's *key* is its
 * arithmetic code, `lows[symbol] + shares[symbol] * key of the rest`: it never falls as suffixes
 * rise, and spreads them evenly whatever the alphabet. Its whole part is the bucket.
 */
export interface SuffixPlan {
  lows: Float64Array;
  shares: Float64Array;
  /** How many suffixes the buckets before each one hold. */
  bucketStarts: Int32Array;
  /** Those of long phrases, sorted and in no bucket: comparing them could take quadratic time. */
  longSuffixes: Int32Array;
}

export function planSuffixes(phrases: SortedPhrases, alphabetSize: number): SuffixPlan {
  const { text, starts } = phrases;
  const buckets = 2 ** Math.ceil(Math.log2(1 + text.length / SYMBOLS_IN_BUCKET));
  const shares = new Float64Array(alphabetSize + 1);
  for (let at = 0; at < text.length; at += SYMBOL_SAMPLING) shares[text[at]]++;
  const scale = (SHARE_GRAIN - shares.length) / Math.ceil(text.length / SYMBOL_SAMPLING);
  const lows = new Float64Array(shares.length);
  for (let symbol = 0, low = 0; symbol < shares.length; low += shares[symbol++]) {
    shares[symbol] = (Math.floor(shares[symbol] * scale) + 1) / SHARE_GRAIN;
    lows[symbol] = low * buckets;
  }
  // Rounding can take a key to the very end, which makes one bucket more.
  const bucketStarts = new Int32Array(buckets + 2);
  for (let phrase = 0; phrase + 1 < starts.length; phrase++) {
    const end = ownSuffixesEnd(phrases, phrase);
    if (end === starts[phrase]) continue;
    for (let at = starts[phrase + 1] - 1, key = 0; at >= starts[phrase]; at--) {
      key = lows[text[at]] + shares[text[at]] * key;
      if (at < end) bucketStarts[(key | 0) + 1]++;
    }
  }
  for (let i = 1; i < bucketStarts.length; i++) bucketStarts[i] += bucketStarts[i - 1];
  return { lows, shares, bucketStarts, longSuffixes: sortLongPhrases(phrases, alphabetSize) };
}

/** The suffixes from a phrase's start up to here go into buckets. Shorter ones are another phrase's. */
export function ownSuffixesEnd({ starts, sharedSuffix }: SortedPhrases, phrase: number): number {
  if (starts[phrase + 1] - starts[phrase] > LONG_PHRASE) return starts[phrase];
  return starts[phrase + 1] - Math.max(WINDOW, sharedSuffix[phrase]);
}

/** Of any suffix. Symbols past a short phrase's length are left out, which keeps the order. */
export function keyOf(
  { text, starts }: SortedPhrases,
  { lows, shares }: SuffixPlan,
  suffix: number,
): number {
  const phrase = lastAtMost(starts.length, (i) => starts[i], suffix);
  let key = 0;
  for (let at = Math.min(starts[phrase + 1], suffix + LONG_PHRASE) - 1; at >= suffix; at--)
    key = lows[text[at]] + shares[text[at]] * key;
  return key;
}

function sortLongPhrases(
  { text, starts, sharedSuffix }: SortedPhrases,
  alphabetSize: number,
): Int32Array {
  const long: number[] = [];
  const ends = [0];
  for (let phrase = 0; phrase + 1 < starts.length; phrase++) {
    const length = starts[phrase + 1] - starts[phrase];
    if (length > LONG_PHRASE) ends.push(ends[long.push(phrase) - 1] + length);
  }
  const joined = allocateSymbols(alphabetSize + 1, ends[long.length] + 1);
  const near = new Int32Array(Math.ceil(joined.length / LONG_PHRASE));
  for (const [i, phrase] of long.entries()) {
    joined.set(text.subarray(starts[phrase], starts[phrase + 1]), ends[i]);
    near.fill(i, Math.ceil(ends[i] / LONG_PHRASE), Math.ceil(ends[i + 1] / LONG_PHRASE));
  }
  const order = suffixSort(joined, alphabetSize + 1);
  let kept = 0;
  for (let row = 1; row < order.length; row++) {
    let i = near[(order[row] / LONG_PHRASE) | 0];
    if (ends[i + 1] <= order[row]) i++;
    const length = ends[i + 1] - order[row];
    if (length > Math.max(WINDOW, sharedSuffix[long[i]]))
      order[kept++] = starts[long[i] + 1] - length;
  }
  return order.subarray(0, kept);
}
