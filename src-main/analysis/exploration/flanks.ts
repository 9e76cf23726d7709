import type { Context, QueryOptions } from '../../collection/querying/types.ts';
import type { Side } from './types.ts';

/** Marks where a record ends. No text holds a CR. */
const EDGE = '\r';

/** A flank read away from the match, with EDGE where it is cut short. */
export function outward(context: Context, side: Side, options: QueryOptions): string {
  const letters = [...context[side]];
  if (side === 'left') letters.reverse();
  return letters.join('') + (letters.length < options[side] ? EDGE : '');
}
