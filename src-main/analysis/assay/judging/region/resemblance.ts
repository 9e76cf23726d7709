import type { AssaySearch } from '../found.ts';
import type { Product } from '../products.ts';
import { fits, isUncertain, type Variant } from '../variants.ts';

/** An edit makes a site about as much likelier by chance as this many letters fewer. */
const EDIT_LETTERS = 3.3;
/** 4 to the power of minus this is the chance that is taken for none. */
const MARGIN = 8;

/** How unlikely a site is by chance, as the length of an exact match that is as unlikely. */
export function surpriseOf({ oligo, edits, uncertain }: Variant): number {
  return oligo.weight - EDIT_LETTERS * edits - uncertain.length;
}

/** The surprise that chance reaches among so many places. */
export const chanceAmong = (places: number): number => Math.log2(Math.max(1, places)) / 2;

/** The surprise that it does not reach on the two strands of a record. */
export const beyondChance = (letters: number): number => chanceAmong(2 * letters) + MARGIN;

/** Whether a record of its size would have a product with sites as poor about one time in fifty, or oftener. */
export function mayBeChance({ collection, maxLength }: AssaySearch, product: Product): boolean {
  const { record, from, to, forward, reverse, probe } = product;
  const surprise =
    surpriseOf(forward) +
    surpriseOf(reverse) -
    chanceAmong(maxLength) +
    (probe ? surpriseOf(probe) - chanceAmong(2 * (to - from)) : 0);
  return (
    product.verdict === 'at_risk' && surprise < chanceAmong(100 * collection.shapeOf(record).length)
  );
}

/** How many of an oligo's letters are surely there, and surely not, letter against letter. */
export function compareLetters(oligo: string, letters: string): { same: number; changed: number } {
  const tally = { same: 0, changed: 0 };
  for (let i = 0; i < oligo.length; i++) {
    if (fits(oligo[i], letters[i])) tally.same++;
    else if (!isUncertain(oligo[i], letters[i])) tally.changed++;
  }
  return tally;
}

/** Where in a text an oligo first ends with the fewest edits, if every unknown letter is what it needs. */
export function nearestPlace(oligo: string, text: string): { edits: number; end: number } {
  const column = Int32Array.from({ length: oligo.length + 1 }, (_, i) => i);
  const costs = new Map<string, number[]>();
  const best = { edits: oligo.length, end: 0 };
  for (let at = 0; at < text.length && best.edits > 0; at++) {
    const found = text[at];
    const cost =
      costs.get(found) ??
      [...oligo].map((wanted) => Number(!fits(wanted, found) && !isUncertain(wanted, found)));
    costs.set(found, cost);
    for (let i = 1, diagonal = 0; i < column.length; i++) {
      const edits = Math.min(diagonal + cost[i - 1], column[i] + 1, column[i - 1] + 1);
      diagonal = column[i];
      column[i] = edits;
    }
    if (column[oligo.length] < best.edits)
      Object.assign(best, { edits: column[oligo.length], end: at + 1 });
  }
  return best;
}
