import type { Steps } from '../../collection/querying/tally.ts';
import type { Change } from '../../common/changes.ts';
import { changesBetween } from '../../engine/alignment/changes.ts';
import { compareCodePoints } from '../../engine/query/spelling.ts';
import type { Outcome } from './judging/outcome.ts';
import { StretchReader } from './judging/stretchReader.ts';
import type { Variant } from './judging/variants.ts';
import type { Study } from './study.ts';

/** Products that differ by more than this share of their letters are not compared. */
const FAR_APART = 0.3;
const MOST_EDITS = 400;

/** A distinct product. */
export interface Amplicon {
  sequence: string;
  /** The sample of each copy, in order. */
  copies: number[];
  /** How many letters of each primer's site lie past the record's end, in its first copy. */
  cut: [forward: number, reverse: number];
}

const offRecord = ({ aligned }: Variant): number => aligned.length - aligned.trimStart().length;

const known = new WeakMap<Outcome[], Amplicon[]>();

/** Every distinct product, the commonest first. A product's place here is its id. */
export function* ampliconsOf(study: Study, outcomes: Outcome[]): Steps<Amplicon[]> {
  const kept = known.get(outcomes);
  if (kept) return kept;
  const products = outcomes.flatMap(({ products }) =>
    products.map(({ record, minus, from, to, forward, reverse }) => ({
      cut: [offRecord(forward), offRecord(reverse)] as Amplicon['cut'],
      record,
      minus,
      from,
      to,
      at: from,
      letters: forward.match,
    })),
  );
  const reader = new StretchReader(study.collection, products, study.checkpoint);
  const bySequence = new Map<string, Amplicon>();
  for (const product of products) {
    const [sequence, sample] = [reader.read(product), study.cohort.ofRecord[product.record]];
    if (!bySequence.get(sequence)?.copies.push(sample))
      bySequence.set(sequence, { sequence, copies: [sample], cut: product.cut });
    yield;
  }
  const amplicons = [...bySequence.values()].sort(compareAmplicons);
  known.set(outcomes, amplicons);
  return amplicons;
}

export function compareAmplicons(one: Amplicon, other: Amplicon): number {
  return other.copies.length - one.copies.length || compareCodePoints(one.sequence, other.sequence);
}

/** From one product to another, as far as both records reach; null where they are far apart. */
export function changesFrom(
  reference: Amplicon,
  other: Amplicon,
  checkpoint: () => void,
): Change[] | null {
  const completed = (own: Amplicon, lender: Amplicon): string => {
    const [before, after] = own.cut.map((lacking, end) => Math.max(0, lacking - lender.cut[end]));
    return (
      lender.sequence.slice(0, before) +
      own.sequence +
      lender.sequence.slice(lender.sequence.length - after)
    );
  };
  const mostEdits = Math.min(MOST_EDITS, Math.floor(FAR_APART * reference.sequence.length));
  return (
    changesBetween(
      completed(reference, other),
      completed(other, reference),
      mostEdits,
      checkpoint,
    ) ?? null
  );
}
