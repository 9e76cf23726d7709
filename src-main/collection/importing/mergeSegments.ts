import { setImmediate } from 'node:timers/promises';
import type { Segment } from '../../engine/query/segment.ts';
import type { SegmentEntry } from '../../storage/catalogue/schema.ts';
import type { Edit } from '../../storage/collectionEdit.ts';
import { unmapFiles } from '../../storage/mapping.ts';
import { mapSegments, openSegments, segmentFiles } from '../../storage/segments.ts';
import { mainKind } from '../querying/info.ts';
import { mostSymbols } from './segmentLimits.ts';
import { SegmentWriter, throwIfAborted, type SegmentSettings } from './segmentWriter.ts';
import type { BuildControl } from './types.ts';

/** An append merges only when this many small segments have gathered. */
const MERGE_AT = 8;
const ALWAYS_SMALL_LETTERS = 2 ** 20;
const NEVER_SMALL_BYTES = 2 ** 26;
/** Between so many letters, a cancellation gets its turn. */
const READ_LETTERS = 1 << 22;

/**
 * Where the small segments at the end start, once there are enough to merge. A segment joins only
 * when at least half as much has come after it, so each letter is rebuilt O(log n) times.
 */
export function smallTailStart(entries: readonly SegmentEntry[], segmentSize = Infinity): number {
  const most = Math.min(segmentSize, mostSymbols(mainKind(entries)));
  let start = entries.length;
  for (let letters = 0; start > 0; letters += entries[--start].letters) {
    const { letters: own, bytes } = entries[start - 1];
    const isSmall = letters === 0 || own <= Math.max(2 * letters, ALWAYS_SMALL_LETTERS);
    if (!isSmall || own + letters > most || bytes > NEVER_SMALL_BYTES) break;
  }
  return entries.length - start >= MERGE_AT ? start : entries.length;
}

/** Reads the records back from their segments, and indexes them again in as few as will hold them. */
export async function mergeSegments(
  edit: Edit,
  entries: SegmentEntry[],
  settings: SegmentSettings,
  { names, onProgress }: { names?: (record: number) => string } & BuildControl = {},
): Promise<{ segments: SegmentEntry[]; notices: string[] }> {
  if (entries.length === 0) return { segments: [], notices: [] };
  const writer = new SegmentWriter(edit, settings);
  const total = entries.reduce((sum, entry) => sum + entry.letters, 0);
  const done = { records: 0, letters: 0 };
  const label = (): string => (names ? `Record "${names(done.records)}"` : 'A record');
  const report = (stage: 'reading' | 'indexing'): void =>
    onProgress?.({ stage, ...done, fraction: done.letters / total, memory: writer.memory });
  async function readAll([segment]: Segment[]): Promise<void> {
    for (let record = 0, read = 0; record < segment.records; record++) {
      if (writer.isFull(segment.lengthOf(record))) {
        report('indexing');
        await writer.flush();
      }
      writer.add(lettersOf(segment, record), segment.isCircular(record), label);
      done.records++;
      done.letters += segment.lengthOf(record);
      if ((read += segment.lengthOf(record) + 100) < READ_LETTERS) continue;
      read = 0;
      report('reading');
      await setImmediate();
      throwIfAborted(settings.signal);
    }
  }
  try {
    // One at a time, since the pages that were read count as this process's memory.
    for (const entry of entries) {
      const regions = mapSegments(edit.folder, [entry]);
      try {
        await readAll(await openSegments([entry], segmentFiles(edit.folder, [entry], regions)));
      } finally {
        unmapFiles(regions);
      }
    }
    report('indexing');
    return { segments: await writer.finish(), notices: writer.notices };
  } finally {
    await writer.close();
  }
}

function lettersOf(segment: Segment, record: number): Uint8Array | Uint32Array {
  const { alphabet } = segment;
  const symbols = segment.read(record, 0, segment.lengthOf(record));
  const letters = alphabet.every((letter) => letter < 256)
    ? new Uint8Array(symbols.length)
    : new Uint32Array(symbols.length);
  for (let i = 0; i < symbols.length; i++) letters[i] = alphabet[symbols[i]];
  return letters;
}
