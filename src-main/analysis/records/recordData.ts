import type { Collection } from '../../collection/querying/collection.ts';

export interface RecordData {
  record: number;
  name: string;
  metadata: [field: string, value: string][];
}

export function recordData(collection: Collection, record: number): RecordData {
  return {
    record,
    name: collection.catalogue.name(record),
    metadata: collection.metadataOf(record),
  };
}
