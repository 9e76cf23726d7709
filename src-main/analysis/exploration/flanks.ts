import type { Context, QueryOptions } from '../../collection/querying/types.ts';
import type { Side } from './types.ts';

/** Marks where a record ends. No text holds a CR. */
export const EDGE = '\r';

/** A flank read away from the match, with EDGE where it is cut short. */
export function outward(context: Context, side: Side, options: QueryOptions): string {
  const flank = context[side];
  const letters = [...flank];
  const read = side === 'left' ? letters.reverse().join('') : flank;
  return letters.length < options[side] ? read + EDGE : read;
}
