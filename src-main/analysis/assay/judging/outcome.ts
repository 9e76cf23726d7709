import { JUDGED, type Verdict } from '../../../common/assays.ts';
import type { Product, SiteVariants } from './products.ts';
import type { Diagnosis } from './region/diagnose.ts';

/** How one sample fares in one assay. */
export interface Outcome {
  verdict: Verdict;
  /** The best first. */
  products: Product[];
  /** Of the best product, or else those that are in their places. */
  sites: SiteVariants;
  /** Where there is no product, and the region is there. */
  diagnosis?: Diagnosis;
  /** Even its best product is so poor that it may be chance. */
  isDoubtful?: boolean;
}

export const isJudged = ({ verdict }: Outcome): boolean =>
  (JUDGED as readonly Verdict[]).includes(verdict);
