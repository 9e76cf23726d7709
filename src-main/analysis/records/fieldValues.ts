import type { Collection } from '../../collection/querying/collection.ts';
import { compareCodePoints } from '../../engine/query/spelling.ts';

const MOST_COMPLETIONS = 50;

export interface FieldValue {
  value: string;
  /** Or samples, where they are counted. */
  records: number;
}

/** A field's values with their numbers of records, the most common first. */
export function valueCounts(
  collection: Collection,
  field: string,
  selected?: Uint8Array,
  per?: string,
): FieldValue[] {
  const column = collection.column(field);
  const { values, codes } = column;
  const units = collection.samples(per)?.within(column);
  const counted = new Uint8Array(codes.length);
  const counts = new Int32Array(values.length);
  for (let record = 0; record < codes.length; record++) {
    const unit = units?.[record] ?? record;
    if (selected?.[record] === 0 || counted[unit]) continue;
    counted[unit] = 1;
    counts[codes[record]]++;
  }
  return values
    .map((value, code) => ({ value, records: counts[code] }))
    .filter(({ records }) => records > 0)
    .sort((one, other) => other.records - one.records || compareCodePoints(one.value, other.value));
}

export function completions(
  collection: Collection,
  { field, typed }: { field: string; typed: string },
): FieldValue[] {
  const wanted = typed.toLowerCase();
  return valueCounts(collection, field)
    .filter(({ value }) => value !== '' && value.toLowerCase().includes(wanted))
    .slice(0, MOST_COMPLETIONS);
}
