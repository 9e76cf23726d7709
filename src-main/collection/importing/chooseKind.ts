import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { SegmentEntry } from '../../storage/catalogue/schema.ts';
import { unmapFiles } from '../../storage/mapping.ts';
import { mapSegments, segmentFiles } from '../../storage/segments.ts';
import { mainKind } from '../querying/info.ts';

/** Below this, `runs` takes about a megabyte. */
const RUNS_WORTH_PACKING = 50_000;
/** With longer runs than these, `packed` saves under a third, and `runs` locates much faster. */
const LETTERS_FOR_RUN = { sequence: 100, text: 25 };
const MOST_SEQUENCE_SYMBOLS = 32;

/** In a segment's header: 1 where the user named its kind. */
export const KIND_WAS_NAMED = 'kindWasNamed';

export function packingPays(runs: number, letters: number, alphabetSize = 0): boolean {
  const longest = LETTERS_FOR_RUN[alphabetSize > MOST_SEQUENCE_SYMBOLS ? 'text' : 'sequence'];
  return runs >= RUNS_WORTH_PACKING && letters < longest * runs;
}

/**
 * The kind that a change to a collection goes on with: the one that its user named. Segments do not
 * all say so, and then it was named unless it is among `automatic`.
 */
export function keptKind(
  folder: string,
  entries: readonly SegmentEntry[],
  automatic: readonly Kind[],
): Kind | 'auto' {
  const kind = mainKind(entries);
  if (!automatic.includes(kind)) return kind;
  const alike = entries.filter((entry) => entry.kind === kind);
  const regions = mapSegments(folder, alike);
  try {
    const files = segmentFiles(folder, alike, regions);
    return files.some((file) => file.number(KIND_WAS_NAMED) === 1) ? kind : 'auto';
  } finally {
    unmapFiles(regions);
  }
}
