import { basename, join } from 'node:path';
import { RunsIndex } from '../engine/kinds/runs/runsIndex.ts';
import type { Kind, OpenIndex } from '../engine/kinds/segmentIndex.ts';
import { Segment } from '../engine/query/segment.ts';
import { within } from '../engine/section.ts';
import type { SegmentEntry } from './catalogue/schema.ts';
import { mapFiles, regionContent, type Region } from './mapping.ts';
import { SegmentFile } from './segmentFile.ts';

export function segmentPath(folder: string, { file }: SegmentEntry): string {
  return join(folder, basename(file));
}

export function mapSegments(folder: string, entries: readonly SegmentEntry[]): Region[] {
  return mapFiles(
    entries.map((entry) => ({ path: segmentPath(folder, entry), bytes: entry.bytes })),
  );
}

export function segmentFiles(
  folder: string,
  entries: readonly SegmentEntry[],
  regions: readonly Region[],
): SegmentFile[] {
  return entries.map((entry, i) => {
    const path = segmentPath(folder, entry);
    return new SegmentFile(path, regionContent(path, regions[i]), entry);
  });
}

export async function openSegments(
  entries: readonly SegmentEntry[],
  files: readonly SegmentFile[],
): Promise<Segment[]> {
  const segments: Segment[] = [];
  let firstRecord = 0;
  for (const [i, { kind, records }] of entries.entries()) {
    const open = await opener(kind);
    segments.push(new Segment(open(within(files[i], 'index')), files[i], firstRecord));
    firstRecord += records;
  }
  return segments;
}

/** The other kinds load only when needed, which keeps the usual start short. */
async function opener(kind: Kind): Promise<OpenIndex> {
  if (kind === 'runs') return (stored) => new RunsIndex(stored);
  if (kind === 'packed') {
    const { PackedIndex } = await import('../engine/kinds/packed/packedIndex.ts');
    return (stored) => new PackedIndex(stored);
  }
  return (await import('../engine/kinds/textKinds.ts')).TEXT_KINDS[kind].open;
}
