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

const KEPT_ENDS = 60;

/** Words that only went to another line are no change, and an edit nearby needs only its surroundings. */
export function shownDiff<Piece extends { kind: string; text: string }>({
  reading,
  diff,
}: {
  reading: string;
  diff: Piece[];
}): Piece[] {
  if (reading === 'rewrapped')
    return diff.flatMap((piece) => (piece.kind === 'removed' ? [] : { ...piece, kind: 'kept' }));
  if (reading !== 'edited nearby') return diff;
  return diff.map((piece, i) => {
    const letters = [...piece.text];
    if (piece.kind !== 'kept' || letters.length < 3 * KEPT_ENDS) return piece;
    const start = i > 0 ? letters.slice(0, KEPT_ENDS) : [];
    const end = i < diff.length - 1 ? letters.slice(-KEPT_ENDS) : [];
    return { ...piece, text: [...start, ' … ', ...end].join('') };
  });
}
