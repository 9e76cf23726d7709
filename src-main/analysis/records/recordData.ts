import type { Collection } from '../../collection/querying/collection.ts';
import type { Unit } from '../../collection/querying/presence.ts';
import { wholeHeader } from '../../sources/headers/identity.ts';

export interface RecordData {
  record: number;
  name: string;
  /** What to show: the whole header, since its first word may name nothing. */
  title: string;
  /** For a sample, how many records it has; `record` is the first. */
  records?: number;
  metadata: [field: string, value: string][];
}

export function recordData(collection: Collection, record: number): RecordData {
  const { catalogue, info } = collection;
  const name = catalogue.name(record);
  return {
    record,
    name,
    title: info.type === 'text' ? name : wholeHeader(name, catalogue.description(record)),
    metadata: collection.metadataOf(record),
  };
}

/** A sample of thousands of records is not spelled out. */
const LONGEST_VALUE = 500;

export function sampleData(collection: Collection, sample: Unit): RecordData {
  const { name, records } = sample;
  return {
    record: records[0],
    name,
    title: name,
    records: records.length,
    metadata: collection.info.fields.map((field) => [
      field,
      sample.valueOf(field).slice(0, LONGEST_VALUE),
    ]),
  };
}
