import { RecordFinder } from '../../sources/features/recordFinder.ts';
import { digestOf } from '../../sources/sequences/digest.ts';
import type { Collection } from '../querying/collection.ts';
import { throwIfAborted } from './segmentWriter.ts';

const DIGESTED_AT_ONCE = 1 << 20;

/** Finds among the records of a collection of sequences, if need be by reading their letters. */
export function finderOf(collection: Collection, signal: AbortSignal | undefined): RecordFinder {
  const { fields, type } = collection.info;
  const sampleField = collection.field('sample');
  const targets = Array.from(collection.catalogue.headers(), ([name], record) => ({
    name,
    file: fields.includes('file') ? collection.valueOf('file', record) : '',
    sample: collection.valueOf(sampleField, record),
    length: collection.shapeOf(record).length,
  }));
  function* pieces(record: number): Generator<Uint32Array> {
    const { length } = targets[record];
    for (let from = 0; from < length; from += DIGESTED_AT_ONCE) {
      throwIfAborted(signal);
      yield collection.letters(record, from, Math.min(length, from + DIGESTED_AT_ONCE));
    }
  }
  const digests: string[] = [];
  return new RecordFinder(
    targets,
    (record) => (digests[record] ??= digestOf(pieces(record), type === 'dna')),
  );
}
