import type { Symbols } from '../../symbols.ts';

/*
 * The arrays that follow from a suffix array. None takes a second array of its size: they come in
 * chunks, each valid until the next, or overwrite what they come from.
 */
const CHUNK_ROWS = 1024;
const SAMPLE_SHIFT = 3;
/** Enough independent reads to keep the memory bus busy. */
const LANES = 256;

/**
 * The LCP array, by the sparse Φ method (Kärkkäinen, Manzini and Puglisi). Where a suffix stops
 * agreeing with the one in the row before never moves back as the suffix moves on, so two samples
 * of that place bound it for the suffixes between them.
 */
export function* lcpChunks(text: Symbols, suffixes: Int32Array): Generator<Int32Array> {
  const stops = sampleStops(text, suffixes);
  const chunk = new Int32Array(CHUNK_ROWS);
  const unsettled = new Int32Array(CHUNK_ROWS);
  for (let row = 0; row < suffixes.length; row += CHUNK_ROWS) {
    const rows = suffixes.subarray(row, row + CHUNK_ROWS);
    const count = boundLcps(stops, rows, chunk, unsettled);
    // Row 0 has no row before it.
    const open = unsettled.subarray(row + unsettled[0] === 0 ? 1 : 0, count);
    settleLcps(text, suffixes, row, open, chunk);
    yield chunk.subarray(0, rows.length);
  }
}

function sampleStops(text: Symbols, suffixes: Int32Array): Int32Array {
  const last = text.length - 1;
  const samples = Math.ceil(last / (1 << SAMPLE_SHIFT));
  const stops = new Int32Array(samples + 2).fill(last);
  for (let row = 1; row <= last; row++) {
    if ((suffixes[row] & ((1 << SAMPLE_SHIFT) - 1)) === 0)
      stops[suffixes[row] >>> SAMPLE_SHIFT] = suffixes[row - 1];
  }
  for (let sample = 0, stop = 0; sample < samples; sample++) {
    const suffix = sample << SAMPLE_SHIFT;
    const distance = stops[sample] - suffix;
    if (stop < suffix) stop = suffix;
    while (text[stop] === text[stop + distance]) stop++;
    stops[sample] = stop;
  }
  return stops;
}

/** Writes lower bounds, lists those that may be too low, and counts them. */
function boundLcps(
  stops: Int32Array,
  suffixes: Int32Array,
  lcps: Int32Array,
  unsettled: Int32Array,
): number {
  let count = 0;
  for (let i = 0; i < suffixes.length; i++) {
    const sample = suffixes[i] >>> SAMPLE_SHIFT;
    const bound = stops[sample] - suffixes[i];
    lcps[i] = bound & ~(bound >> 31);
    unsettled[count] = i;
    count += (stops[sample] - stops[sample + 1]) >>> 31;
  }
  return count;
}

function settleLcps(
  text: Symbols,
  suffixes: Int32Array,
  firstRow: number,
  unsettled: Int32Array,
  lcps: Int32Array,
): void {
  // The first comparisons go without a branch, so that their cache misses overlap.
  let count = 0;
  for (let k = 0; k < unsettled.length; k++) {
    const i = unsettled[k];
    const row = firstRow + i;
    unsettled[count] = i;
    count += ((text[suffixes[row] + lcps[i]] ^ text[suffixes[row - 1] + lcps[i]]) - 1) >>> 31;
  }
  for (let k = 0; k < count; k++) {
    const i = unsettled[k];
    const suffix = suffixes[firstRow + i];
    const previous = suffixes[firstRow + i - 1];
    let shared = lcps[i] + 1;
    while (text[suffix + shared] === text[previous + shared]) shared++;
    lcps[i] = shared;
  }
}

/** Follows many stretches of the cycles at once. A cell is negative once its value has been read. */
export function invertInPlace(permutation: Int32Array): Int32Array {
  const sources = new Int32Array(LANES);
  const targets = new Int32Array(LANES);
  for (let unread = 0, lanes = 0; unread < permutation.length || lanes > 0;) {
    for (; lanes < LANES && unread < permutation.length; unread++) {
      if (permutation[unread] < 0) continue;
      sources[lanes] = unread;
      targets[lanes++] = permutation[unread];
      permutation[unread] = -1;
    }
    lanes = advanceLanes(permutation, sources, targets, lanes);
  }
  for (let i = 0; i < permutation.length; i++) permutation[i] = ~permutation[i];
  return permutation;
}

/** Takes one step in each stretch, and keeps those that go on. */
function advanceLanes(
  permutation: Int32Array,
  sources: Int32Array,
  targets: Int32Array,
  lanes: number,
): number {
  let kept = 0;
  for (let lane = 0; lane < lanes; lane++) {
    const target = targets[lane];
    const next = permutation[target];
    permutation[target] = ~sources[lane];
    sources[kept] = target;
    targets[kept] = next;
    kept += ~next >>> 31;
  }
  return kept;
}

/** Turns the reverse text's SA into the array C: the forward row of each suffix's first symbol. */
export function toForwardRows(reverseSuffixes: Int32Array, inverse: Int32Array): Int32Array {
  const lastSeparator = inverse.length - 2;
  reverseSuffixes[0] = 0;
  for (let row = 1; row < inverse.length; row++)
    reverseSuffixes[row] = inverse[lastSeparator - reverseSuffixes[row]];
  return reverseSuffixes;
}
