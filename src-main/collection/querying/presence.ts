import { findHits } from '../../engine/query/findHits.ts';
import { occurrencesOf, type Hit } from '../../engine/query/hits.ts';
import { MatchReader } from '../../engine/query/matchReader.ts';
import { Spelling } from '../../engine/query/spelling.ts';
import type { Collection } from './collection.ts';
import type { Asked } from './options.ts';
import type { Samples } from './samples.ts';
import type { Steps } from './tally.ts';

/** The best that a record or a sample does. A `hidden` one has the pattern, but only in hidden contexts. */
export const PRESENCE = { absent: 0, hidden: 1, inexact: 2, exact: 3, filteredOut: 4 } as const;

export type PresenceCounts = Record<Exclude<keyof typeof PRESENCE, 'filteredOut'>, number>;

/** How each record matches, or each sample. */
export function* presence(collection: Collection, question: Asked): Steps<Uint8Array> {
  return bySample(yield* recordPresence(collection, question), question.samples);
}

export function countPresence(levels: Uint8Array): PresenceCounts {
  const counts = [0, 0, 0, 0, 0];
  for (const level of levels) counts[level]++;
  const [absent, hidden, inexact, exact] = counts;
  return { exact, inexact, hidden, absent };
}

export function* recordPresence(collection: Collection, question: Asked): Steps<Uint8Array> {
  const { segments } = collection;
  const { selected, mismatches, edits, hide } = question;
  const spelling = new Spelling(segments);
  const matches = new MatchReader(question);
  const best =
    selected?.map((kept) => (kept ? PRESENCE.absent : PRESENCE.filteredOut)) ??
    new Uint8Array(collection.info.records);
  const isExact = mismatches + edits === 0;
  function levelOf(hit: Hit): number {
    if (isExact && !hide) return PRESENCE.exact;
    const key = spelling.keyOf(hit);
    if (hide?.test(key)) return PRESENCE.hidden;
    return isExact || matches.changes(spelling.split(key)[1]).length === 0
      ? PRESENCE.exact
      : PRESENCE.inexact;
  }
  // Flanks matter only where they can hide a context.
  const flanks = hide ? {} : { left: 0, right: 0 };
  for (const hit of findHits(segments, { ...question, ...flanks, selected: undefined })) {
    const level = levelOf(hit);
    for (const { records } of occurrencesOf(hit, undefined)) {
      for (const record of records) if (best[record] < level) best[record] = level;
      question.checkpoint();
      yield;
    }
  }
  return best;
}

/** The best of each sample's records. */
export function bySample(best: Uint8Array, samples: Samples | undefined): Uint8Array {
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

  constructor(
    collection: Collection,
    { samples, selected }: Pick<Asked, 'samples' | 'selected'>,
    number: number,
  ) {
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
