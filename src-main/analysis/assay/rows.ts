import type { Strand } from '../../collection/querying/types.ts';
import type { Role, Verdict, VerdictCounts } from '../../common/assays.ts';

/** From 0 to 1; empty where no sample can be judged. */
type Share = number | '';

interface Row {
  assay: string;
  /** With `groupBy`. */
  group?: string;
}

export interface AssaySummaryRow extends Row, VerdictCounts {
  samples: number;
  judged: number;
  /** Exact or mismatched, of the judged. */
  matched_share: Share;
}

/** Without a product, its place and changes are empty. */
export interface AssaySampleRow extends Row, Record<`${Role}_changes`, string> {
  sample: string;
  verdict: Verdict;
  products: number;
  record: string;
  start: number | '';
  end: number | '';
  strand: Strand | '';
  length: number | '';
  /** Why it is unsequenced or failed, or that its product may be chance. */
  reason: string;
  /** In a failed sample, the letters in each missing site's place, in brackets between their neighbours. */
  found: string;
}

export interface AssayOligoRow extends Row {
  oligo: string;
  sequence: string;
  exact_share: Share;
  suggested: string;
  suggested_share: Share;
  role: Role;
  judged: number;
}

export interface AssayVariantRow extends Row {
  oligo: string;
  match: string;
  changes: string;
  samples: number;
  first_date: string;
  last_date: string;
  role: Role;
  /** How many of its letters are. */
  uncertain: number;
  /** The best of a product with this site. */
  verdict: Verdict;
}

export interface AssayProductRow extends Row {
  sequence: string;
  length: number;
  count: number;
  samples: number;
}

export interface AssayRowKinds {
  summary: AssaySummaryRow;
  samples: AssaySampleRow;
  oligos: AssayOligoRow;
  variants: AssayVariantRow;
  products: AssayProductRow;
}
