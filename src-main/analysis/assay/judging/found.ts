import type { Collection } from '../../../collection/querying/collection.ts';
import type { Steps } from '../../../collection/querying/tally.ts';
import { AmbitError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { grouped } from '../../../common/words.ts';
import { labelOf, type SoughtOligo } from './oligos.ts';
import { type Product, productsOf } from './products.ts';
import { findSites, type RecordSites } from './sites.ts';

export interface AssaySearch {
  collection: Collection;
  oligos: SoughtOligo[];
  maxLength: number;
  checkpoint: () => void;
}

/** Of every record, whatever is filtered out, so that no filter changes a sample's verdict. */
export interface Found extends AssaySearch {
  sites: Map<number, RecordSites>;
  /** For each record that has any, the best first. */
  products: Map<number, Product[]>;
}

export function* findProducts(search: AssaySearch): Steps<Found> {
  const { collection, oligos, maxLength, checkpoint } = search;
  const sites = yield* findSites(collection, oligos, checkpoint);
  const rules = { maxLength, hasProbe: oligos.some(({ role }) => role === 'probe') };
  const products = new Map<number, Product[]>();
  let pairs = 0;
  const count = (): void => {
    if (++pairs > LIMITS.assayProducts)
      throw new AmbitError(
        `${labelOf(oligos[0])} and its partner pass the limit of ${grouped(LIMITS.assayProducts)} products. Allow fewer edits or shorter products.`,
      );
  };
  for (const [record, own] of sites) {
    const found = productsOf(own, rules, count);
    if (found.length > 0) products.set(record, found);
    if (record % 64 === 0) yield;
  }
  return { ...search, sites, products };
}
