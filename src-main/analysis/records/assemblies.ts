import type { Collection } from '../../collection/querying/collection.ts';
import { isContigName, isPanSn } from '../../sources/headers/identity.ts';

const RECORDS_LOOKED_AT = 20_000;
/** Whole genomes of one species differ less in length than a sample's contigs or segments do. */
const UNEVEN = 1.3;

/** How many samples there are, if the records look like pieces of them; else null. */
export function assemblies(collection: Collection): { samples: number } | null {
  const { type, records } = collection.info;
  if (type === 'text') return null;
  const pieces = new Map<string, { names: string[]; lengths: number[] }>();
  for (let record = 0; record < Math.min(records, RECORDS_LOOKED_AT); record++) {
    const sample = collection.valueOf(collection.field('sample'), record);
    const own = pieces.get(sample) ?? { names: [], lengths: [] };
    pieces.set(sample, own);
    own.names.push(collection.catalogue.name(record));
    own.lengths.push(collection.shapeOf(record).length);
  }
  const several = [...pieces.values()].filter(({ names }) => names.length > 1);
  const assembled = several.filter(({ names, lengths }) => {
    if (names.every((name) => isContigName(name) || isPanSn(name))) return true;
    const sorted = lengths.toSorted((one, other) => one - other);
    return sorted[sorted.length - 1] >= UNEVEN * sorted[(sorted.length - 1) >> 1];
  });
  if (2 * assembled.length <= several.length) return null;
  const samples = collection.samples('sample')?.count ?? 0;
  return samples > 1 ? { samples } : null;
}
