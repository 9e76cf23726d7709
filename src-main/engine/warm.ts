import type { Symbols } from './symbols.ts';

/*
 * JavaScript has no prefetch. A tight loop of reads does as well, since their cache misses overlap,
 * but only if the compiler cannot drop it: such a loop combines what it reads and hands it here.
 */
const sink = new Int32Array(1);

export function keepWarm(combined: number): void {
  sink[0] = combined;
}

/** Warms the cells of `array` that the first `count` indexes name, once shifted right. */
export function warmCells(
  array: Symbols | Int32Array,
  indexes: Int32Array,
  count: number,
  shift = 0,
): void {
  let combined = 0;
  for (let i = 0; i < count; i++) combined ^= array[indexes[i] >>> shift];
  keepWarm(combined);
}
