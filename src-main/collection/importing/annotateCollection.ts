import { AmbitError, UsageError } from '../../common/errors.ts';
import type { FeatureSummary } from '../../common/features.ts';
import { aFew } from '../../common/words.ts';
import { readAnnotations } from '../../sources/features/readAnnotations.ts';
import { quoted } from '../../sources/files/notices.ts';
import type { CatalogueWriter } from '../../storage/catalogue/catalogueWriter.ts';
import { editCollection } from '../../storage/collectionEdit.ts';
import { withCollection, type Collection } from '../querying/collection.ts';
import { Annotator } from './annotator.ts';
import { finderOf } from './finderOf.ts';
import { throwIfAborted } from './segmentWriter.ts';
import type { BuildControl } from './types.ts';

const SHOWN_NAMES = 3;

export interface AnnotateOptions {
  /** GFF3, GTF, GenBank or EMBL files, folders, archives, or `-` for standard input. */
  inputs: string[];
  /** A record that gets features loses all its earlier ones. */
  replace?: boolean;
  /** Of text that is not Unicode, such as `shift_jis`. */
  encoding?: string;
}

export interface AnnotateSummary extends FeatureSummary {
  notices: string[];
}

/** Adds features to a collection's records. It changes the catalogue alone, and on any failure nothing. */
export async function annotateCollection(
  path: string,
  options: AnnotateOptions,
  control: BuildControl = {},
): Promise<AnnotateSummary> {
  if (options.inputs.length === 0) throw new UsageError('Give a GFF3, GenBank or EMBL file.');
  return editCollection(path, 'change', async ({ catalogue, commit }) => {
    const [summary, type] = await withCollection(path, async (collection) => {
      const { type, segments } = collection.catalogue;
      if (type === 'text') throw new AmbitError(`${path} holds text, which has no features.`);
      catalogue.addAll(collection.catalogue);
      catalogue.segments = segments;
      return [await annotate(collection, catalogue, options, control), type] as const;
    });
    await commit(type);
    return summary;
  });
}

async function annotate(
  collection: Collection,
  catalogue: CatalogueWriter,
  { inputs, replace, encoding }: AnnotateOptions,
  { signal, onProgress }: BuildControl,
): Promise<AnnotateSummary> {
  const annotator = new Annotator(
    catalogue.features,
    (record) => collection.shapeOf(record),
    replace,
  );
  const finder = finderOf(collection, signal);
  const report = (done: number, total: number | undefined): void => {
    throwIfAborted(signal);
    const fraction = total ? done / total : undefined;
    onProgress?.({
      stage: 'annotating',
      records: annotator.summary.records,
      letters: annotator.letters,
      fraction,
    });
  };
  const reading = { encoding, output: collection.path, onProgress: report };
  let hasFeatures = false;
  for await (const batch of readAnnotations(inputs, annotator.notices, reading)) {
    if (batch === 'sequences') continue;
    hasFeatures ||= batch.some(({ entries }) => entries.length > 0);
    annotator.addByName(batch, finder);
  }
  throwIfAborted(signal);
  const notices = annotator.notices.sentences();
  if (!hasFeatures) throw new AmbitError(`There are no features in ${aFew(inputs)}.`);
  if (annotator.summary.records === 0) {
    const { records } = collection.info;
    const names = Array.from({ length: Math.min(SHOWN_NAMES, records) }, (_, record) =>
      quoted(collection.catalogue.name(record)),
    );
    throw new AmbitError(
      `No feature fits a record of ${collection.path}, whose names begin with ${names.join(', ')}. ${notices.join(' ')}`,
    );
  }
  return { ...annotator.summary, notices };
}
