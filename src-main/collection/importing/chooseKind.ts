import { counted } from '../../common/words.ts';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { SegmentEntry } from '../../storage/catalogue/schema.ts';
import { unmapFiles } from '../../storage/mapping.ts';
import { mapSegments, segmentFiles } from '../../storage/segments.ts';
import { mainKind } from '../querying/info.ts';

/** Below this, `runs` takes about a megabyte. */
const RUNS_WORTH_PACKING = 50_000;
/** With longer runs than these, `packed` saves under a third, and `runs` locates much faster. */
const LETTERS_FOR_RUN = { sequence: 100, text: 25 };
/** Even a small collection is packed where its runs are as short as this. */
const VARIED = { letters: 10_000, lettersForRun: 8 };
const MOST_SEQUENCE_SYMBOLS = 32;

const BYTES_WORTH_OPTIMIZING = 20_000_000;

/** In a segment's header: 1 where the user named its kind. */
export const KIND_WAS_NAMED = 'kindWasNamed';

export function packingPays(runs: number, letters: number, alphabetSize = 0): boolean {
  if (letters >= VARIED.letters && letters < VARIED.lettersForRun * runs) return true;
  const longest = LETTERS_FOR_RUN[alphabetSize > MOST_SEQUENCE_SYMBOLS ? 'text' : 'sequence'];
  return runs >= RUNS_WORTH_PACKING && letters < longest * runs;
}

/** Segments share nothing, which matters where each holds a bacterium's whole genome. */
export function optimizeNotices(path: string, entries: readonly SegmentEntry[]): string[] {
  const varied = entries.filter(({ kind }) => kind === 'packed' || kind === 'fm');
  const bytes = varied.reduce((sum, entry) => sum + entry.bytes, 0);
  if (varied.length < 2 || bytes < BYTES_WORTH_OPTIMIZING) return [];
  return [
    `${path} has ${counted(entries.length, 'segment')}, and each stores again what they have in common. "ambit optimize" merges them.`,
  ];
}

/**
 * The kind that the user named for a collection, if any. Segments from before `packed` do not say;
 * `auto` picked `runs` or `fm` for those, so any other kind was named.
 */
export function namedKind(folder: string, entries: readonly SegmentEntry[]): Kind | 'auto' {
  const kind = mainKind(entries);
  if (kind !== 'runs' && kind !== 'packed' && kind !== 'fm') return kind;
  const alike = entries.filter((entry) => entry.kind === kind);
  const regions = mapSegments(folder, alike);
  try {
    const files = segmentFiles(folder, alike, regions);
    return files.some((file) => file.number(KIND_WAS_NAMED) === 1) ? kind : 'auto';
  } finally {
    unmapFiles(regions);
  }
}

/** Only `optimize` takes a collection away from `fm`. */
export function choiceForAppend(
  folder: string,
  entries: readonly SegmentEntry[],
): { kind: Kind | 'auto'; isInherited?: boolean } {
  const kind = namedKind(folder, entries);
  return kind === 'auto' && mainKind(entries) === 'fm'
    ? { kind: 'fm', isInherited: true }
    : { kind };
}
