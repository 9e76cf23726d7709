export const STATE_WORDS = {
  current: 'Current',
  gone: 'Gone',
  elsewhere: 'On another branch',
} as const;

/** `number` counts from 1. */
export function describeStep(
  { reading, follows }: { reading: string; follows: number },
  number: number,
): string {
  return follows === number - 1 ? reading : `${reading}, from step ${follows}`;
}
