import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Annotation } from './entries.ts';

/** Those of a thousand genomes may wait for their records, which they can afford only packed. */
export function packAnnotations(annotations: Annotation[]): Uint8Array {
  // A copy, since zlib's result is a view of a larger block.
  return new Uint8Array(deflateRawSync(JSON.stringify(annotations), { level: 1 }));
}

export function unpackAnnotations(packed: Uint8Array): Annotation[] {
  return JSON.parse(inflateRawSync(packed).toString()) as Annotation[];
}
