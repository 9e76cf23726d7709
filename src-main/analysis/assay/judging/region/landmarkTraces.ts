import type { Collection } from '../../../../collection/querying/collection.ts';
import { findHits } from '../../../../engine/query/findHits.ts';
import { occurrencesOf, type Places } from '../../../../engine/query/hits.ts';
import type { Found } from '../found.ts';
import { questionFor } from '../oligos.ts';
import type { Landmark } from './landmarks.ts';
import { type Trace, traceOf } from './trace.ts';

/** In copies for each record of the collection. */
const MOST_COPIES = 50;
const KEPT_OCCURRENCES = 3_000_000;
/** What keeping a landmark takes beside its occurrences, in occurrences. */
const OVERHEAD = 100;

type Located = (Places & { minus: boolean })[];

/** The latest landmarks, oldest first. */
const kept = new WeakMap<Collection, { located: Map<string, Located>; size: number }>();

/**
 * A landmark's occurrences in the wanted records, in order. One that the template's own record has
 * elsewhere too, as it has an insertion sequence, is no trace of the region.
 */
export function tracesOf(
  found: Found,
  { template, source, letters }: Landmark,
  isWanted: (record: number) => boolean,
): Trace[] {
  const traces: Trace[] = [];
  let ownCopies = 0;
  for (const { records, starts, minus } of remembered(found, letters)) {
    for (let i = 0; i < records.length; i++) {
      const record = records[i];
      if (record === template.record) ownCopies++;
      if (!isWanted(record)) continue;
      const at = minus ? 1 - starts[i] - letters.length : starts[i] - 1;
      traces.push(traceOf({ record, minus, template, at, source, letters }));
    }
  }
  if (ownCopies > template.copies) return [];
  return traces.sort((one, other) => one.record - other.record || one.at - other.at);
}

function remembered(found: Found, letters: string): Located {
  const memory = kept.get(found.collection) ?? { located: new Map<string, Located>(), size: 0 };
  kept.set(found.collection, memory);
  const known = memory.located.get(letters);
  if (known) return known;
  const sizeOf = (located: Located): number =>
    located.reduce((sum, { records }) => sum + records.length, OVERHEAD);
  const located = locate(found, letters);
  memory.located.set(letters, located);
  memory.size += sizeOf(located);
  for (const [oldest, places] of memory.located) {
    if (memory.size <= KEPT_OCCURRENCES) break;
    memory.located.delete(oldest);
    memory.size -= sizeOf(places);
  }
  return located;
}

function locate({ collection, checkpoint }: Found, letters: string): Located {
  const question = questionFor(collection, { sequence: letters, edits: 0 }, checkpoint);
  const hits = [...findHits(collection.segments, question)];
  if (hits.reduce((sum, { kept }) => sum + kept, 0) > MOST_COPIES * collection.info.records)
    return [];
  return hits.flatMap((hit) =>
    Array.from(occurrencesOf(hit, undefined), (places) => ({ ...places, minus: hit.minus })),
  );
}
