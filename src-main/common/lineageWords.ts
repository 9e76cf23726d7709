import { counted } from './words.ts';

const MOST_NAMED = 3;

export const STATE_WORDS = {
  current: 'Current',
  gone: 'Gone',
  elsewhere: 'On another branch',
} as const;

export function describePaths(paths: string[]): string {
  const more = paths.length - MOST_NAMED;
  return (
    paths.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${counted(more, 'other file')}` : '')
  );
}

/** An edit that only brought in the pattern, or dropped it, must not read as a sentence's birth or end. */
export function describeStep(
  {
    change,
    follows,
    before,
    after,
  }: { change: string; follows: number; before: string; after: string },
  number: number,
): string {
  const isEdit = change !== 'reworded' && before !== '' && after !== '';
  const what = !isEdit ? change : change === 'removed' ? 'edited out' : 'edited in';
  return follows === number - 1 ? what : `${what}, from step ${follows}`;
}
