import type { Steps } from '../../../collection/querying/tally.ts';
import type { Verdict } from '../../../common/assays.ts';
import type { Cohort } from '../cohort.ts';
import { designNotices } from './designNotices.ts';
import { type AssaySearch, findProducts } from './found.ts';
import { compareProducts, type Product, type SiteVariants } from './products.ts';
import { diagnose, type Diagnosis } from './region/diagnose.ts';

/** How one sample fares in one assay. */
export interface Outcome {
  verdict: Verdict;
  /** The best first. */
  products: Product[];
  /** Of the best product, or else those that are in their places. */
  sites: SiteVariants;
  /** Where there is no product, and the region is there. */
  diagnosis?: Diagnosis;
}

const ABSENT: Outcome = { verdict: 'absent', products: [], sites: {} };

export function* judge(
  search: AssaySearch,
  cohort: Cohort,
  name: string,
): Steps<{ outcomes: Outcome[]; notices: string[] }> {
  const found = yield* findProducts(search);
  const outcomes = new Array<Outcome>(cohort.size).fill(ABSENT);
  const crowded = new Set<Outcome>();
  for (const [record, products] of found.products) {
    const sample = cohort.ofRecord[record];
    if (sample < 0) continue;
    const known = outcomes[sample];
    if (known === ABSENT)
      outcomes[sample] = {
        verdict: products[0].verdict,
        products: [...products],
        sites: products[0],
      };
    else {
      for (const product of products) known.products.push(product);
      crowded.add(known);
    }
  }
  for (const outcome of crowded) {
    const [best] = outcome.products.sort(compareProducts);
    Object.assign(outcome, { verdict: best.verdict, sites: best });
  }

  const lacking = cohort.ofRecord.map((sample) => (outcomes[sample] === ABSENT ? sample : -1));
  const count = outcomes.filter((outcome) => outcome === ABSENT).length;
  for (const [sample, diagnosis] of yield* diagnose(found, lacking, count)) {
    const verdict = diagnosis.unsequenced ? 'unsequenced' : 'failed';
    outcomes[sample] = { verdict, products: [], sites: diagnosis.sites, diagnosis };
  }
  return { outcomes, notices: designNotices(found, outcomes, name) };
}
