/*
 * A run-length grammar for the differences between an array's neighbouring values, from 0 before
 * the first. It is balanced: a rule of level k has children of level k - 1 only, level 0 being the
 * differences themselves, and each level has at most two thirds as many symbols as the one below,
 * rounded up. So a path from the root meets O(log n) rules, of at most MAX_CHILDREN children each.
 *
 * `rules` holds them end to end, and a rule's name is the index of its LENGTH word.
 */

/** The least value within the rule, less the one before it. Only in a grammar with minima. */
export const LEAST = -1;
/** How many values the rule stands for. */
export const LENGTH = 0;
/** Its last value, less the one before it. */
export const SUM = 1;
/** How many children follow; or, negated, how many copies of the one that does. */
export const SHAPE = 2;
export const CHILDREN = 3;

export const MAX_CHILDREN = 12;

export function childCount(shape: number): number {
  return shape < 0 ? 1 : shape;
}

export function copyCount(shape: number): number {
  return shape < 0 ? -shape : 1;
}

/** The least value in `copies` of a symbol: in the first copy, or in the last if they fall. */
export function leastOfCopies(least: number, sum: number, copies: number): number {
  return sum < 0 ? least + (copies - 1) * sum : least;
}
