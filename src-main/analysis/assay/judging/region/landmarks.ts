import { findHits } from '../../../../engine/query/findHits.ts';
import { occurrencesOf } from '../../../../engine/query/hits.ts';
import type { Found } from '../found.ts';
import { questionFor } from '../oligos.ts';
import type { Template } from './template.ts';
import { type Trace, traceOf } from './trace.ts';

const LANDMARK_LETTERS = 16;
/** Further than this from the region, every third stretch is a landmark. */
const NEAR = 200;
const EARLY_SPACING = 64;
/** Fewer distinct pairs of letters make a simple repeat, which any genome has. */
const LEAST_PAIRS = 7;
/** In copies for each record of the collection. */
const MOST_COPIES = 50;

/** A short stretch of a template, which the index finds in other records. */
export interface Landmark {
  template: Template;
  source: number;
  letters: string;
}

/** A few from all over, which find most records, and then the rest. Of each, the nearest to the region first. */
export function landmarksOf(templates: Template[]): Landmark[] {
  const distinct = new Map<string, Landmark & { distance: number; isEarly: boolean }>();
  for (const template of templates) {
    for (
      let source = 0, lastEarly = -Infinity;
      source + LANDMARK_LETTERS <= template.text.length;
    ) {
      const letters = template.text.slice(source, source + LANDMARK_LETTERS);
      const distance = template.distanceOf({ from: source, to: source + LANDMARK_LETTERS });
      if (!distinct.has(letters) && isTelling(letters)) {
        const isEarly = source - lastEarly >= EARLY_SPACING + distance / 4;
        if (isEarly) lastEarly = source;
        distinct.set(letters, { template, source, letters, distance, isEarly });
      }
      source += LANDMARK_LETTERS * (distance > NEAR ? 3 : 1);
    }
  }
  return [...distinct.values()].sort(
    (one, other) => Number(other.isEarly) - Number(one.isEarly) || one.distance - other.distance,
  );
}

function isTelling(letters: string): boolean {
  const pairs = Array.from(letters.slice(1), (letter, i) => letters[i] + letter);
  return /^[ACGT]+$/.test(letters) && new Set(pairs).size >= LEAST_PAIRS;
}

/**
 * A landmark's occurrences in the wanted records, in order. One that the template's own record has
 * elsewhere too, as it has an insertion sequence, is no trace of the region.
 */
export function tracesOf(
  { collection, checkpoint }: Found,
  { template, source, letters }: Landmark,
  isWanted: (record: number) => boolean,
): Trace[] {
  const question = questionFor(collection, { sequence: letters, edits: 0 }, checkpoint);
  const hits = [...findHits(collection.segments, question)];
  if (hits.reduce((sum, { kept }) => sum + kept, 0) > MOST_COPIES * collection.info.records)
    return [];
  const { length } = letters;
  const traces: Trace[] = [];
  let ownCopies = 0;
  for (const hit of hits) {
    const { minus } = hit;
    for (const { records, starts } of occurrencesOf(hit, undefined)) {
      for (let i = 0; i < records.length; i++) {
        const record = records[i];
        if (record === template.record) ownCopies++;
        if (!isWanted(record)) continue;
        const at = minus ? 1 - starts[i] - length : starts[i] - 1;
        traces.push(traceOf({ record, minus, template, at, source, letters }));
      }
    }
  }
  if (ownCopies > template.copies) return [];
  return traces.sort((one, other) => one.record - other.record || one.at - other.at);
}
