import type { Symbols } from '../symbols.ts';

type Text = Symbols | Int32Array;

/**
 * The suffix array of `text`, whose last symbol is its only 0, by induced sorting (Nong, Zhang and
 * Chan). Linear time; beside the result it needs one bit a symbol and two words a letter.
 *
 * A suffix is *rising* if it is smaller than the next one. A *valley* is a rising suffix after one
 * that is not. Sorting the valleys induces the order of all others.
 */
export function suffixSort(text: Text, alphabetSize: number): Int32Array {
  const order = new Int32Array(text.length);
  sortInto(text, alphabetSize, order);
  return order;
}

function sortInto(text: Text, alphabetSize: number, order: Int32Array): void {
  const length = text.length;
  if (length < 2) return void order.fill(0);
  const buckets = new Buckets(text, alphabetSize);
  const valleys = markValleys(text);

  order.fill(0);
  const valleyCount = seedValleys(text, valleys, buckets.ends(), order);
  induceFalling(text, buckets.starts(), order);
  induceRising(text, buckets.ends(), order, true);
  gatherMarked(order);

  const names = nameValleys(text, valleys, order, valleyCount);
  if (names < valleyCount) {
    const reduced = order.subarray(length - valleyCount);
    sortInto(reduced, names, order.subarray(0, valleyCount));
    for (let i = 0, at = 0; i < valleyCount; i++) reduced[i] = at = nextValley(valleys, at);
    for (let i = 0; i < valleyCount; i++) order[i] = reduced[order[i]];
  }

  placeSortedValleys(text, buckets.ends(), order, valleyCount);
  induceFalling(text, buckets.starts(), order);
  induceRising(text, buckets.ends(), order, false);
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

function markValleys(text: Text): Int32Array {
  const valleys = new Int32Array((text.length >>> 5) + 1);
  let nextRises = 1;
  for (let i = text.length - 2; i >= 0; i--) {
    const rises = (text[i] - text[i + 1] - nextRises) >>> 31;
    valleys[(i + 1) >>> 5] |= (nextRises & ~rises) << (i + 1);
    nextRises = rises;
  }
  return valleys;
}

/** The last position is a valley, so every earlier one has a next. */
function nextValley(valleys: Int32Array, after: number): number {
  let word = (after + 1) >>> 5;
  let bits = valleys[word] & (-1 << (after + 1));
  while (bits === 0) bits = valleys[++word];
  return (word << 5) + 31 - Math.clz32(bits & -bits);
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
function induceFalling(text: Text, starts: Int32Array, order: Int32Array): void {
  for (let i = 0; i < order.length; i++) {
    const before = order[i] - 1;
    if (before < 0) continue;
    const symbol = text[before];
    order[starts[symbol]++] = before > 0 && text[before - 1] < symbol ? ~before : before;
  }
}

/** With `mark`, exactly the valleys are left complemented. */
function induceRising(text: Text, ends: Int32Array, order: Int32Array, mark: boolean): void {
  for (let i = order.length - 1; i > 0; i--) {
    if (order[i] >= 0) continue;
    const suffix = ~order[i];
    const symbol = text[suffix - 1];
    if (mark && symbol > text[suffix]) continue;
    order[i] = suffix;
    const before = suffix - 1;
    order[--ends[symbol]] = before > 0 && (mark || text[before - 1] <= symbol) ? ~before : before;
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
