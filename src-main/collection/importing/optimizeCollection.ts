import type { Catalogue } from '../../storage/catalogue/catalogue.ts';
import type { SegmentEntry } from '../../storage/catalogue/schema.ts';
import { editCollection } from '../../storage/collectionEdit.ts';
import { namedKind, packingPays } from './chooseKind.ts';
import { mergeSegments } from './mergeSegments.ts';
import { checkSettings, type SegmentSettings } from './segmentWriter.ts';
import type { BuildControl } from './types.ts';

export interface OptimizeSummary {
  /** The number of segments. */
  before: number;
  after: number;
  notices: string[];
}

/** Rebuilds a collection from its own index into as few segments as fit, perhaps of another kind. */
export async function optimizeCollection(
  path: string,
  settings: Partial<SegmentSettings> = {},
  onProgress?: BuildControl['onProgress'],
): Promise<OptimizeSummary> {
  checkSettings(settings);
  return editCollection(path, 'change', async (edit) => {
    const previous = edit.previous as Catalogue;
    const { segments } = previous;
    const before = segments.length;
    const kind = settings.kind ?? namedKind(edit.folder, segments);
    const isAsWanted =
      settings.kind === undefined && (kind !== 'auto' || isAutoChoice(segments[0]));
    if (before === 1 && isAsWanted && settings.segmentSize === undefined)
      return { before, after: 1, notices: [] };
    edit.catalogue.addAll(previous);
    const merged = await mergeSegments(
      edit,
      segments,
      { ...settings, kind },
      { names: (record) => previous.name(record), onProgress },
    );
    edit.catalogue.segments = merged.segments;
    await edit.commit(previous.type);
    return { before, after: merged.segments.length, notices: merged.notices };
  });
}

function isAutoChoice({ kind, runs, letters }: SegmentEntry): boolean {
  return kind === 'packed' || (kind === 'runs' && !packingPays(runs ?? 0, letters));
}
