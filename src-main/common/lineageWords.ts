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

/** `number` counts from 1. */
export function describeStep(
  { reading, follows }: { reading: string; follows: number },
  number: number,
): string {
  return follows === number - 1 ? reading : `${reading}, from step ${follows}`;
}
