import type { Symbols } from '../symbols.ts';

/*
 * A suffix is *rising* if it is smaller than the next one. A *valley* is a rising suffix after one
 * that is not, and its *stretch* runs up to the next valley's first symbol.
 */
export type Text = Symbols | Int32Array;

/** Few enough for their table to stay in the cache. */
const MOST_DISTINCT = 1 << 16;

/** One bit for each position. */
export function markValleys(text: Text): Int32Array {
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
export function nextValley(valleys: Int32Array, after: number): number {
  let word = (after + 1) >>> 5;
  let bits = valleys[word] & (-1 << (after + 1));
  while (bits === 0) bits = valleys[++word];
  return (word << 5) + 31 - Math.clz32(bits & -bits);
}

/**
 * Numbers the stretches by rank through a hash table, and leaves the numbers in text order at the
 * end of `order`. Over a small alphabet few stretches are distinct, and one pass in text order is
 * far cheaper than sorting them all. Undefined where too many are.
 */
export function nameByHashing(
  text: Text,
  valleys: Int32Array,
  order: Int32Array,
): { valleyCount: number; names: number } | undefined {
  const slots = new Int32Array(
    2 ** Math.ceil(Math.log2(2 * Math.min(text.length, MOST_DISTINCT + 1))),
  );
  const last = text.length - 1;
  // Stretch 0 is the terminator alone.
  const [starts, spans, symbols] = [[0], [0], [0]];
  let valleyCount = 0;
  for (let at = nextValley(valleys, 0), next; at < last; at = next) {
    next = nextValley(valleys, at);
    let hash = 0;
    for (let i = at; i <= next; i++) hash = Math.imul(hash + text[i] + 1, 0x9e3779b1);
    let slot = (hash >>> 12) & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      if (spans[slots[slot]] !== next - at) continue;
      let i = at;
      for (let known = starts[slots[slot]]; i <= next && text[i] === symbols[known]; known++) i++;
      if (i > next) break;
    }
    if (slots[slot] === 0) {
      if (starts.length === MOST_DISTINCT || symbols.length + next - at > 64 * MOST_DISTINCT)
        return undefined;
      slots[slot] = starts.push(symbols.length) - 1;
      spans.push(next - at);
      for (let i = at; i <= next; i++) symbols.push(text[i]);
    }
    order[valleyCount++] = slots[slot];
  }
  order[valleyCount++] = 0;
  const ranks = rankStretches(symbols, starts, spans);
  for (let i = 0; i < valleyCount; i++) order[text.length - valleyCount + i] = ranks[order[i]];
  return { valleyCount, names: ranks.length };
}

/** A stretch that is a prefix of another is the larger, since there it rises and the other falls. */
function rankStretches(symbols: number[], starts: number[], spans: number[]): Int32Array {
  const sorted = [...starts.keys()].sort((one, other) => {
    for (let i = 0; i <= Math.min(spans[one], spans[other]); i++) {
      const difference = symbols[starts[one] + i] - symbols[starts[other] + i];
      if (difference !== 0) return difference;
    }
    return spans[other] - spans[one];
  });
  const ranks = new Int32Array(sorted.length);
  sorted.forEach((stretch, rank) => (ranks[stretch] = rank));
  return ranks;
}
