import { ROLES, type Role, type Verdict, VERDICTS } from '../../../common/assays.ts';
import { compareCodePoints } from '../../../engine/query/spelling.ts';
import type { RecordSites, Site } from './sites.ts';
import type { StrandStretch } from './strands.ts';
import type { Variant } from './variants.ts';

export type SiteVariants = Partial<Record<Role, Variant>>;

/** On the strand of its forward primer. */
export interface Product extends StrandStretch, SiteVariants {
  forward: Variant;
  reverse: Variant;
  verdict: Verdict;
}

const rank = ({ verdict }: { verdict: Verdict }): number => VERDICTS.indexOf(verdict);

/** The better first: by verdict, then by changes, then by uncertain letters. */
export function compareVariants(one: Variant, other: Variant): number {
  return (
    rank(one) - rank(other) ||
    one.edits - other.edits ||
    one.uncertain.length - other.uncertain.length ||
    one.oligo.alternative - other.oligo.alternative ||
    compareCodePoints(one.aligned, other.aligned)
  );
}

/** The same for products, and then the shorter and the earlier. */
export function compareProducts(one: Product, other: Product): number {
  const lead = (measure: (variant: Variant) => number): number =>
    ROLES.reduce((sum, role) => {
      const [own, others] = [one[role], other[role]];
      return own && others ? sum + measure(own) - measure(others) : sum;
    }, 0);
  return (
    rank(one) - rank(other) ||
    lead(({ edits }) => edits) ||
    lead(({ uncertain }) => uncertain.length) ||
    one.to - one.from - (other.to - other.from) ||
    one.record - other.record ||
    Number(one.minus) - Number(other.minus) ||
    (one.minus ? other.from - one.from : one.from - other.from) ||
    lead(({ oligo }) => oligo.alternative)
  );
}

/** A record's products, the best first. `count` is told of each as it is found. */
export function productsOf(
  sites: RecordSites,
  { maxLength, hasProbe }: { maxLength: number; hasProbe: boolean },
  count: () => void,
): Product[] {
  const products: Product[] = [];
  for (const minus of [false, true]) {
    if (!sites.all.some((site) => isForward(site) && site.opposed === minus)) continue;
    for (const forward of sites.on(minus)) {
      if (!isForward(forward) || forward.opposed) continue;
      const { from } = forward;
      for (const reverse of sites.within(minus, 'reverse', forward.to, from + maxLength)) {
        if (!reverse.opposed) continue;
        count();
        const probe = hasProbe ? bestOf(sites.within(minus, 'probe', from, reverse.to)) : undefined;
        if (hasProbe && !probe) continue;
        const worst = Math.max(
          rank(forward.variant),
          rank(reverse.variant),
          probe ? rank(probe) : 0,
        );
        products.push({
          record: sites.record,
          minus,
          from,
          to: reverse.to,
          forward: forward.variant,
          reverse: reverse.variant,
          probe,
          verdict: VERDICTS[worst],
        });
      }
    }
  }
  return products.length > 1
    ? withoutAlternatives(products.sort(compareProducts), sites)
    : products;
}

const isForward = ({ variant }: Site): boolean => variant.oligo.role === 'forward';

function bestOf(sites: Site[]): Variant | undefined {
  return sites.map(({ variant }) => variant).sort(compareVariants)[0];
}

/** Products of other alternatives that overlap a better one are that same amplicon. */
function withoutAlternatives(products: Product[], { period }: RecordSites): Product[] {
  const haveSamePrimers = (one: Product, other: Product): boolean =>
    one.forward.oligo === other.forward.oligo && one.reverse.oligo === other.reverse.oligo;
  if (products.every((product) => haveSamePrimers(product, products[0]))) return products;
  const overlap = (one: Product, other: Product): boolean =>
    one.minus === other.minus &&
    [0, period, -period].some((turn) => one.from + turn < other.to && other.from < one.to + turn);
  const kept: Product[] = [];
  for (const product of products)
    if (!kept.some((better) => !haveSamePrimers(better, product) && overlap(better, product)))
      kept.push(product);
  return kept;
}
