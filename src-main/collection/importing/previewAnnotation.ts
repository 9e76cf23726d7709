import { isFault } from '../../common/errors.ts';
import type { FeatureSummary } from '../../common/features.ts';
import { readAnnotations } from '../../sources/features/readAnnotations.ts';
import type { RecordFinder } from '../../sources/features/recordFinder.ts';
import { withCollection, type Collection } from '../querying/collection.ts';
import type { AnnotateOptions } from './annotateCollection.ts';
import { Annotator } from './annotator.ts';
import { finderOf } from './finderOf.ts';
import { throwIfAborted } from './segmentWriter.ts';

/** About four bacterial genomes. */
const ENOUGH_FEATURES = 20_000;

export interface AnnotationPreview extends FeatureSummary {
  /** Whether these are only the first files' figures. */
  partial: boolean;
  notices: string[];
}

/**
 * What annotating would do, where the inputs bring features and no sequence that the collection
 * lacks. Undefined where they are records to add.
 */
export function previewAnnotation(
  path: string,
  options: AnnotateOptions,
  extent: 'first' | 'all',
  signal: AbortSignal,
): Promise<AnnotationPreview | undefined> {
  const enough = extent === 'first' ? ENOUGH_FEATURES : Infinity;
  return withCollection(path, async (collection) => {
    if (collection.info.type === 'text') return undefined;
    try {
      return await rehearse(collection, options, enough, signal);
    } catch (error) {
      // Adding them as records reports any fault that is one there too.
      if (isFault(error)) return undefined;
      throw error;
    }
  });
}

async function rehearse(
  collection: Collection,
  { inputs, encoding }: AnnotateOptions,
  enough: number,
  signal: AbortSignal,
): Promise<AnnotationPreview | undefined> {
  const stored = collection.catalogue.features;
  const annotator = new Annotator(
    { of: (record) => stored?.within(record, 0, Infinity) ?? [], set: () => undefined },
    (record) => collection.shapeOf(record),
  );
  const { notices } = annotator;
  const onProgress = (): void => throwIfAborted(signal);
  const reading = { encoding, output: collection.path, onProgress, lenient: true };
  let finder: RecordFinder | undefined;
  let entries = 0;
  for await (const batch of readAnnotations(inputs, notices, reading)) {
    if (batch === 'sequences') return undefined;
    if (!(finder ??= finderOf(collection, signal)).hasAll(batch)) return undefined;
    annotator.addByName(batch, finder);
    entries += batch.reduce((sum, annotation) => sum + annotation.entries.length, 0);
    if (entries >= enough) break;
  }
  if (entries === 0) return undefined;
  return { ...annotator.summary, partial: entries >= enough, notices: notices.sentences() };
}
