import type { Steps } from '../../collection/querying/tally.ts';
import { compareCodePoints } from '../../engine/query/spelling.ts';
import type { Outcome } from './judging/outcome.ts';
import { StretchReader } from './judging/stretchReader.ts';
import type { Study } from './study.ts';

/** A distinct product. */
export interface Amplicon {
  sequence: string;
  /** The sample of each copy, in order. */
  copies: number[];
}

const known = new WeakMap<Outcome[], Amplicon[]>();

/** Every distinct product, the commonest first. A product's place here is its id. */
export function* ampliconsOf(study: Study, outcomes: Outcome[]): Steps<Amplicon[]> {
  const kept = known.get(outcomes);
  if (kept) return kept;
  const products = outcomes.flatMap(({ products }) =>
    products.map(({ record, minus, from, to, forward }) => ({
      record,
      minus,
      from,
      to,
      at: from,
      letters: forward.match,
    })),
  );
  const reader = new StretchReader(study.collection, products, study.checkpoint);
  const bySequence = new Map<string, number[]>();
  for (const product of products) {
    const [sequence, sample] = [reader.read(product), study.cohort.ofRecord[product.record]];
    if (!bySequence.get(sequence)?.push(sample)) bySequence.set(sequence, [sample]);
    yield;
  }
  const amplicons = [...bySequence]
    .map(([sequence, copies]) => ({ sequence, copies }))
    .sort(compareAmplicons);
  known.set(outcomes, amplicons);
  return amplicons;
}

export function compareAmplicons(one: Amplicon, other: Amplicon): number {
  return other.copies.length - one.copies.length || compareCodePoints(one.sequence, other.sequence);
}
