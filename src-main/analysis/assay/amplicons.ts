import type { Steps } from '../../collection/querying/tally.ts';
import { findHits } from '../../engine/query/findHits.ts';
import { occurrencesOf } from '../../engine/query/hits.ts';
import { compareCodePoints, Spelling } from '../../engine/query/spelling.ts';
import { resolveOptions, toQuestion } from '../../collection/querying/options.ts';
import type { Outcome } from './judging/judge.ts';
import type { Product } from './judging/products.ts';
import { positionsOf, readStrand } from './judging/strands.ts';
import type { Study } from './study.ts';

/** Fewer products with one forward site and one length are read one by one. */
const WORTH_A_SEARCH = 8;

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
  const alike = new Map<string, Product[]>();
  for (const { products } of outcomes) {
    for (const product of products) {
      const key = `${product.forward.match} ${product.to - product.from}`;
      if (!alike.get(key)?.push(product)) alike.set(key, [product]);
    }
  }
  const bySequence = new Map<string, number[]>();
  const add = (sequence: string, { record }: Product): void => {
    const sample = study.cohort.ofRecord[record];
    if (!bySequence.get(sequence)?.push(sample)) bySequence.set(sequence, [sample]);
  };
  for (const products of alike.values()) {
    if (products.length >= WORTH_A_SEARCH) yield* spellAsContexts(study, products, add);
    else for (const product of products) add(readStrand(study.collection, product), product);
    yield;
  }
  const amplicons = [...bySequence]
    .map(([sequence, copies]) => ({ sequence, copies: copies.sort((one, other) => one - other) }))
    .sort(compareAmplicons);
  known.set(outcomes, amplicons);
  return amplicons;
}

export function compareAmplicons(one: Amplicon, other: Amplicon): number {
  return other.copies.length - one.copies.length || compareCodePoints(one.sequence, other.sequence);
}

/** Products with one forward site and one length are contexts of that site, so each is spelled once. */
function* spellAsContexts(
  { collection, checkpoint }: Study,
  products: Product[],
  add: (sequence: string, product: Product) => void,
): Steps<void> {
  const [{ forward, from, to }] = products;
  const right = to - from - forward.match.length;
  const options = resolveOptions({ left: 0, right, literal: true }, 'dna');
  const spelling = new Spelling(collection.segments);
  const bySite = new Map<string, Product[]>();
  for (const product of products) {
    const site = { ...product, to: product.from + forward.match.length };
    const key = `${product.record} ${product.minus} ${positionsOf(collection, site).start}`;
    if (!bySite.get(key)?.push(product)) bySite.set(key, [product]);
  }
  for (const hit of findHits(
    collection.segments,
    toQuestion(collection, forward.match, options, checkpoint),
  )) {
    const sequence = spelling.split(spelling.keyOf(hit)).join('');
    for (const { records, starts } of occurrencesOf(hit, undefined))
      for (const [i, record] of records.entries())
        for (const product of bySite.get(`${record} ${hit.minus} ${starts[i]}`) ?? [])
          add(sequence, product);
    yield;
  }
}
