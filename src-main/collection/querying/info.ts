import { statSync } from 'node:fs';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import { Catalogue } from '../../storage/catalogue/catalogue.ts';
import type { SegmentEntry } from '../../storage/catalogue/schema.ts';
import { fieldNames } from './recordFields.ts';
import type { CollectionInfo } from './types.ts';

/** Joined collections can mix kinds; the largest segment's speaks for all. */
export function mainKind(segments: readonly SegmentEntry[]): Kind {
  return segments.reduce((largest, next) => (next.letters > largest.letters ? next : largest)).kind;
}

export function collectionInfo(catalogue: Catalogue): CollectionInfo {
  const { segments } = catalogue;
  const total = (of: (entry: SegmentEntry) => number | null): number =>
    segments.reduce((sum, entry) => sum + (of(entry) ?? 0), 0);
  const hasRuns = segments.every(({ runs }) => runs !== null);
  return {
    type: catalogue.type,
    kind: mainKind(segments),
    records: catalogue.records,
    letters: total(({ letters }) => letters),
    segments: segments.length,
    bytes: total(({ bytes }) => bytes) + statSync(catalogue.path).size,
    format: catalogue.format,
    runs: hasRuns ? total(({ runs }) => runs) : null,
    reverse_runs: hasRuns ? total(({ reverseRuns }) => reverseRuns) : null,
    fields: fieldNames(catalogue),
    date_field: catalogue.dateField,
    history: catalogue.isHistory,
    features: catalogue.features?.count ?? 0,
  };
}

/** Reads the catalogue alone. Every change to a collection gives it a new generation. */
export function readState(path: string): { info: CollectionInfo; generation: string } {
  const catalogue = new Catalogue(path);
  try {
    return { info: collectionInfo(catalogue), generation: catalogue.generation };
  } finally {
    catalogue.close();
  }
}

export const readInfo = (path: string): CollectionInfo => readState(path).info;
