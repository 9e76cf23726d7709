import type { Symbols } from '../symbols.ts';
import { markValleys, nameByHashing, nextValley, type Text } from './valleys.ts';

const MOST_SYMBOLS_TO_HASH = 64;

/**
 * The suffix array of `text`, whose last symbol is its only 0, by induced sorting (Nong, Zhang and
 * Chan). Linear time; beside the result it needs one bit a symbol and two words a letter.
 *
 * Sorting the valleys induces the order of all other suffixes. That reads the symbol before each,
 * so a `bwt` to fill costs almost nothing.
 */
export function suffixSort(text: Text, alphabetSize: number, bwt?: Symbols): Int32Array {
  const order = new Int32Array(text.length);
  sortInto(text, alphabetSize, order, bwt);
  if (bwt && text.length > 1) bwt[0] = text[text.length - 2];
  return order;
}

function sortInto(text: Text, alphabetSize: number, order: Int32Array, bwt?: Symbols): void {
  const length = text.length;
  if (length < 2) return void order.fill(0);
  const buckets = new Buckets(text, alphabetSize);
  const valleys = markValleys(text);

  const hashed =
    alphabetSize <= MOST_SYMBOLS_TO_HASH ? nameByHashing(text, valleys, order) : undefined;
  const { valleyCount, names } = hashed ?? nameByInducing(text, valleys, buckets, order);
  const reduced = order.subarray(length - valleyCount);
  if (names < valleyCount) sortInto(reduced, names, order.subarray(0, valleyCount));
  else for (let i = 0; i < valleyCount; i++) order[reduced[i]] = i;
  for (let i = 0, at = 0; i < valleyCount; i++) reduced[i] = at = nextValley(valleys, at);
  for (let i = 0; i < valleyCount; i++) order[i] = reduced[order[i]];

  placeSortedValleys(text, buckets.ends(), order, valleyCount);
  induceFalling(text, buckets.starts(), order, bwt);
  induceRising(text, buckets.ends(), order, false, bwt);
}

function nameByInducing(
  text: Text,
  valleys: Int32Array,
  buckets: Buckets,
  order: Int32Array,
): { valleyCount: number; names: number } {
  order.fill(0);
  const valleyCount = seedValleys(text, valleys, buckets.ends(), order);
  induceFalling(text, buckets.starts(), order);
  induceRising(text, buckets.ends(), order, true);
  gatherMarked(order);
  return { valleyCount, names: nameValleys(text, valleys, order, valleyCount) };
}

class Buckets {
  private readonly bounds: Int32Array;
  private readonly cursors: Int32Array;

  constructor(text: Text, alphabetSize: number) {
    const bounds = new Int32Array(alphabetSize + 1);
    for (let i = 0; i < text.length; i++) bounds[text[i] + 1]++;
    for (let symbol = 0; symbol < alphabetSize; symbol++) bounds[symbol + 1] += bounds[symbol];
    this.bounds = bounds;
    this.cursors = new Int32Array(alphabetSize);
  }

  starts(): Int32Array {
    this.cursors.set(this.bounds.subarray(0, -1));
    return this.cursors;
  }

  ends(): Int32Array {
    this.cursors.set(this.bounds.subarray(1));
    return this.cursors;
  }
}

function seedValleys(text: Text, valleys: Int32Array, ends: Int32Array, order: Int32Array): number {
  let count = 0;
  for (let at = 0; at < text.length - 1; count++) {
    at = nextValley(valleys, at);
    order[--ends[text[at]]] = at;
  }
  return count;
}

/** Leaves an entry complemented where the suffix before it is rising, as work for the next pass. */
function induceFalling(text: Text, starts: Int32Array, order: Int32Array, bwt?: Symbols): void {
  for (let i = 0; i < order.length; i++) {
    const before = order[i] - 1;
    if (before < 0) continue;
    const symbol = text[before];
    const earlier = before > 0 ? text[before - 1] : 0;
    if (bwt) bwt[starts[symbol]] = earlier;
    order[starts[symbol]++] = before > 0 && earlier < symbol ? ~before : before;
  }
}

/** With `mark`, exactly the valleys are left complemented. */
function induceRising(
  text: Text,
  ends: Int32Array,
  order: Int32Array,
  mark: boolean,
  bwt?: Symbols,
): void {
  for (let i = order.length - 1; i > 0; i--) {
    if (order[i] >= 0) continue;
    const suffix = ~order[i];
    const symbol = text[suffix - 1];
    if (mark && symbol > text[suffix]) continue;
    order[i] = suffix;
    const before = suffix - 1;
    const earlier = before > 0 ? text[before - 1] : 0;
    order[--ends[symbol]] = before > 0 && (mark || earlier <= symbol) ? ~before : before;
    if (bwt) bwt[ends[symbol]] = earlier;
  }
}

/** The terminator's valley is never induced, and is first already. */
function gatherMarked(order: Int32Array): void {
  for (let i = 1, kept = 1; i < order.length; i++) if (order[i] < 0) order[kept++] = ~order[i];
}

/** Numbers the stretches between valleys by rank, and leaves them in text order at the end. */
function nameValleys(text: Text, valleys: Int32Array, order: Int32Array, count: number): number {
  order.fill(-1, count);
  order[count + (order[0] >>> 1)] = 0;
  let name = 0;
  for (let i = 1, previous = 0, previousSpan = -1; i < count; i++) {
    const at = order[i];
    const span = nextValley(valleys, at) - at;
    let same = 0;
    if (span === previousSpan)
      while (same <= span && text[at + same] === text[previous + same]) same++;
    if (same <= span) name++;
    order[count + (at >>> 1)] = name;
    previous = at;
    previousSpan = span;
  }
  for (let i = order.length - 1, to = i; i >= count; i--) if (order[i] >= 0) order[to--] = order[i];
  return name + 1;
}

function placeSortedValleys(text: Text, ends: Int32Array, order: Int32Array, count: number): void {
  order.fill(0, count);
  for (let i = count - 1; i >= 0; i--) {
    const at = order[i];
    order[i] = 0;
    order[--ends[text[at]]] = at;
  }
}
