import type { Catalogue } from '../../storage/catalogue/catalogue.ts';
import { editCollection } from '../../storage/collectionEdit.ts';
import { mergeSegments } from './mergeSegments.ts';
import type { SegmentSettings } from './segmentWriter.ts';

/** Rebuilds a collection from its own index into as few segments as fit, perhaps of another kind. */
export function optimizeCollection(
  path: string,
  settings: Partial<SegmentSettings> = {},
): Promise<{ before: number; after: number }> {
  return editCollection(path, 'change', async (edit) => {
    const previous = edit.previous as Catalogue;
    const before = previous.segments.length;
    if (before === 1 && settings.kind === undefined && settings.segmentSize === undefined)
      return { before, after: 1 };
    edit.catalogue.addAll(previous);
    edit.catalogue.segments = await mergeSegments(edit, previous.segments, settings);
    await edit.commit(previous.type);
    return { before, after: edit.catalogue.segments.length };
  });
}
