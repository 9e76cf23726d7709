import type { Parse } from '../../engine/construction/parse.ts';
import { buildSide, linkSides, type SideJob } from '../../engine/kinds/buildKind.ts';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { Parts } from '../../engine/section.ts';
import { hasRoomForThreads } from '../../sources/addressSpace.ts';
import { onThread } from './buildThread.ts';
import { withinSegment } from './withinSegment.ts';

/** Below this, starting a thread takes longer than the work. */
const LETTERS_WORTH_A_THREAD = 200_000;
const SYMBOLS_WORTH_ANOTHER_THREAD = 500_000;

/** Builds the two directions of one segment, side by side if there are two threads. */
export async function buildIndex(
  kind: Kind,
  parse: Parse,
  threads: number,
  signal: AbortSignal,
): Promise<Parts> {
  const { dictionary, phraseStarts, sequence } = parse;
  const copy = {
    ...parse,
    dictionary: dictionary.slice(),
    phraseStarts: phraseStarts.slice(),
    sequence: sequence.slice(),
  };
  const forward: SideJob = { kind, direction: 'forward', parse };
  const reverse: SideJob = { kind, direction: 'reverse', parse: copy };
  if (parse.textLength < LETTERS_WORTH_A_THREAD || !hasRoomForThreads(1))
    return withinSegment(forward, () => linkSides(kind, buildSide(forward), buildSide(reverse)));
  let used = Math.min(
    threads,
    2 + 2 * Math.floor(dictionary.length / SYMBOLS_WORTH_ANOTHER_THREAD),
  );
  while (used > 1 && !hasRoomForThreads(used)) used--;
  const finished = new AbortController();
  const stop = AbortSignal.any([signal, finished.signal]);
  try {
    // The forward side has the samples to make, and so the larger share.
    const first = onThread({ side: forward, threads: Math.ceil(used / 2) }, stop);
    const second = { side: reverse, threads: Math.max(1, used >>> 1) };
    const sides = await Promise.all([
      first,
      used > 1 ? onThread(second, stop) : first.then(() => onThread(second, stop)),
    ]);
    return withinSegment(forward, () => linkSides(kind, ...sides));
  } finally {
    finished.abort();
  }
}
