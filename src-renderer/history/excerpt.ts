import { printable } from '../../src-main/common/printable.ts';
import type { Context } from '../../src-main/collection/querying/types.ts';

/** The flanks of a context in about `room` letters. The left flank gives way first, so that the match stays in view. */
export function excerpt(
  { left, match, right }: Pick<Context, 'left' | 'match' | 'right'>,
  room: number,
): [left: string, right: string] {
  const [before, after] = [[...left], [...right]];
  const rest = Math.max(0, room - [...match].length);
  const kept = Math.max(Math.floor(rest / 3), rest - after.length);
  const shown = before.length > kept ? `…${before.slice(before.length - kept + 1).join('')}` : left;
  return [printable(shown), printable(after.slice(0, room).join(''))];
}
