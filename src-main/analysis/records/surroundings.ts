import type { Collection } from '../../collection/querying/collection.ts';
import { featuresAround } from '../../collection/querying/features.ts';
import { LineFinder } from '../../collection/querying/lineFinder.ts';
import type { Occurrence } from '../../collection/querying/types.ts';
import type { PlacedFeature } from '../../common/features.ts';
import { complement } from '../../engine/query/alphabets.ts';
import { fromCodePoints } from '../../engine/query/spelling.ts';

export interface Surroundings {
  before: string;
  match: string;
  after: string;
  description: string;
  recordLength: number;
  circular: boolean;
  place: [line: number, column: number] | null;
  /** Those that overlap these letters; null where the record has none at all. */
  features: PlacedFeature[] | null;
}

/** A match starts within its record, and insertions can make it a fifth longer than a circle. */
const furthestEnd = (length: number): number => 2 * length + Math.ceil(length / 5);

/** The letters around an occurrence, in the pattern's direction. */
export function surroundings(
  collection: Collection,
  { occurrence, flank }: { occurrence: Occurrence; flank: number },
): Surroundings {
  const { record, start, end, strand } = occurrence;
  if (record >= collection.info.records || end > furthestEnd(collection.shapeOf(record).length)) {
    throw new RangeError('There is no such place in the collection.');
  }
  const { length, circular } = collection.shapeOf(record);
  const bounds = [start - 1 - flank, start - 1, end, end + flank];
  const parts = [0, 1, 2].map((i) => collection.text(record, bounds[i], bounds[i + 1]));
  const turn = (text: string): string =>
    fromCodePoints(Array.from(text, (letter) => complement(letter.charCodeAt(0))).reverse());
  const [before, match, after] = strand === 'minus' ? parts.map(turn).reverse() : parts;
  const place =
    collection.info.type === 'text' ? new LineFinder(collection).find(record, start) : null;
  return {
    before,
    match,
    after,
    description: collection.catalogue.description(record),
    recordLength: length,
    circular,
    place,
    features: collection.catalogue.features?.records.has(record)
      ? featuresAround(collection, occurrence, { left: flank, right: flank })
      : null,
  };
}
