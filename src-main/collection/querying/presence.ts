import { findHits } from '../../engine/query/findHits.ts';
import { occurrencesOf } from '../../engine/query/hits.ts';
import { MatchReader } from '../../engine/query/matchReader.ts';
import { Spelling } from '../../engine/query/spelling.ts';
import type { Collection } from './collection.ts';
import type { Asked } from './options.ts';
import type { Steps } from './tally.ts';

/** The best that a record or a sample does. */
export const PRESENCE = { absent: 0, inexact: 1, exact: 2, filteredOut: 3 } as const;

/** How each record matches, or each sample. Flanks play no part, and neither does hiding contexts. */
export function* presence(collection: Collection, question: Asked): Steps<Uint8Array> {
  const { segments } = collection;
  const { selected, mismatches, edits, samples } = question;
  const spelling = new Spelling(segments);
  const matches = new MatchReader(question);
  const best =
    selected?.map((kept) => (kept ? PRESENCE.absent : PRESENCE.filteredOut)) ??
    new Uint8Array(collection.info.records);
  for (const hit of findHits(segments, { ...question, left: 0, right: 0, selected: undefined })) {
    const exact =
      mismatches + edits === 0 ||
      matches.changes(spelling.split(spelling.keyOf(hit))[1]).length === 0;
    const level = exact ? PRESENCE.exact : PRESENCE.inexact;
    for (const { records } of occurrencesOf(hit, undefined)) {
      for (const record of records) if (best[record] < level) best[record] = level;
      question.checkpoint();
      yield;
    }
  }
  if (!samples) return best;
  const ofSample = new Uint8Array(samples.count).fill(PRESENCE.filteredOut);
  samples.ofRecord.forEach((sample, record) => {
    const isFirst = ofSample[sample] === PRESENCE.filteredOut;
    if (best[record] !== PRESENCE.filteredOut && (isFirst || best[record] > ofSample[sample]))
      ofSample[sample] = best[record];
  });
  return ofSample;
}

/** One of the things that `presence` judges: a record, or those of a sample that meet the conditions. */
export class Unit {
  readonly records: number[];
  readonly name: string;
  private readonly collection: Collection;

  constructor(collection: Collection, { samples, selected }: Asked, number: number) {
    this.collection = collection;
    this.records = samples?.recordsOf(number, selected) ?? [number];
    this.name = samples?.valueOf(this.records[0]) || collection.catalogue.name(this.records[0]);
  }

  /** Where its records differ, each value once. */
  valueOf(field: string): string {
    const values = new Set(this.records.map((record) => this.collection.valueOf(field, record)));
    return [...values].filter(Boolean).join('; ');
  }
}
