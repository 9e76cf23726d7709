import { inFlank, type Extent, type PlacedFeature } from '../../common/features.ts';
import type { Collection } from './collection.ts';
import type { Steps } from './tally.ts';
import type { Context, ContextResult, Occurrence } from './types.ts';

/** A record may be annotated only elsewhere, so this many occurrences are tried for one with features. */
const MOST_TRIED = 16;

type Site = Omit<Occurrence, 'end'>;

const bySite = (a: Site, b: Site): number =>
  a.record - b.record ||
  a.start - b.start ||
  Number(a.strand === 'minus') - Number(b.strand === 'minus');

/**
 * The features that overlap a context, from the first of its occurrences in annotated records that
 * has any. First is by record and position, so neither the kind of index nor its segments matter.
 */
export function* contextFeatures(
  collection: Collection,
  result: ContextResult,
  row: number,
): Steps<{ occurrence: Occurrence; features: PlacedFeature[] } | undefined> {
  const annotated = collection.catalogue.features?.records;
  if (!annotated) return undefined;
  const first: Site[] = [];
  for (const { records, starts, strand } of result.occurrencesOf(row)) {
    for (let i = 0; i < records.length; i++) {
      if (!annotated.has(records[i])) continue;
      const site = { record: records[i], start: starts[i], strand };
      if (first.length === MOST_TRIED && bySite(site, first[MOST_TRIED - 1]) > 0) continue;
      first.splice(first.findLastIndex((other) => bySite(other, site) < 0) + 1, 0, site);
      if (first.length > MOST_TRIED) first.pop();
    }
    yield;
  }
  if (first.length === 0) return undefined;
  const extent = extentOf(result.context(row));
  const occurrences = first.map((site) => ({ ...site, end: site.start + extent.match - 1 }));
  for (const occurrence of occurrences) {
    const features = featuresAround(collection, occurrence, extent);
    if (features.length > 0) return { occurrence, features };
  }
  return { occurrence: occurrences[0], features: [] };
}

/** Those that overlap an occurrence or its flanks, by `from`. A circle's come again at each turn. */
export function featuresAround(
  collection: Collection,
  { record, start, end, strand }: Occurrence,
  { left, right }: Pick<Extent, 'left' | 'right'>,
): PlacedFeature[] {
  const stored = collection.catalogue.features;
  if (!stored?.records.has(record)) return [];
  const { length, circular } = collection.shapeOf(record);
  const minus = strand === 'minus';
  const wanted = minus ? [start - 1 - right, end + left] : [start - 1 - left, end + right];
  const [from, to] = circular ? wanted : [Math.max(0, wanted[0]), Math.min(length, wanted[1])];
  const placed: PlacedFeature[] = [];
  // One turn earlier too, for a feature over the origin.
  for (let origin = (Math.floor(from / length) - 1) * length; origin < to; origin += length) {
    for (const feature of stored.within(record, from - origin, to - origin)) {
      const { name, kind, product, isGene } = feature;
      const offset = minus ? end - origin - feature.end : origin + feature.start - (start - 1);
      const direction = feature.strand && (minus === (feature.strand === -1) ? 1 : -1);
      const span = { from: offset, to: offset + feature.end - feature.start };
      placed.push({ name, kind, product, ...span, direction, isGene });
    }
  }
  return placed.sort((a, b) => a.from - b.from || a.to - b.to);
}

/** The names of the genes that overlap each flank, nearest first. */
export function flankGenes(
  features: readonly PlacedFeature[],
  context: Context,
): { left: string[]; right: string[] } {
  const genes = features.filter(({ isGene }) => isGene);
  const namesIn = (side: 'left' | 'right'): string[] =>
    inFlank(genes, side, extentOf(context)).map(({ name }) => name);
  return { left: namesIn('left'), right: namesIn('right') };
}

/** Only sequences have features, and each of their letters is one unit of a string. */
function extentOf({ left, right, example }: Context): Extent {
  return { left: left.length, match: example.end - example.start + 1, right: right.length };
}
