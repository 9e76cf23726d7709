import type { Steps } from '../../../collection/querying/tally.ts';
import type { Cohort } from '../cohort.ts';
import { designNotices } from './designNotices.ts';
import { type AssaySearch, findProducts } from './found.ts';
import type { Outcome } from './outcome.ts';
import { compareProducts } from './products.ts';
import { diagnose } from './region/diagnose.ts';
import { mayBeChance } from './region/resemblance.ts';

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

  for (const outcome of outcomes)
    if (outcome.verdict === 'at_risk') outcome.isDoubtful = mayBeChance(found, outcome.products[0]);

  const lacking = cohort.ofRecord.map((sample) => (outcomes[sample] === ABSENT ? sample : -1));
  const count = outcomes.filter((outcome) => outcome === ABSENT).length;
  for (const [sample, diagnosis] of yield* diagnose(found, lacking, count)) {
    const verdict = diagnosis.unsequenced ? 'unsequenced' : 'failed';
    outcomes[sample] = { verdict, products: [], sites: diagnosis.sites, diagnosis };
  }
  return { outcomes, notices: designNotices(found, outcomes, name) };
}
