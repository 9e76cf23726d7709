import type { Strand } from '../../collection/querying/types.ts';
import type { Assay, Period, Role, Verdict, VerdictCounts } from '../../common/assays.ts';
import type { Change } from '../../common/changes.ts';

/** The latest samples, by months from `YYYY-MM` to `YYYY-MM`. */
export interface Recent {
  from: string;
  to: string;
  samples: number;
}

/**
 * By recent samples, or all where there are no dates: `good` has at most 5% at risk or failed,
 * `poor` more, and `unknown` none that can be judged.
 */
export type Standing = 'good' | 'poor' | 'unknown';

export interface AssaySummary {
  /** With its sequences as they were searched. */
  assay: Assay;
  counts: VerdictCounts;
  recent: VerdictCounts | null;
  standing: Standing;
  /** The verdict in a sentence. */
  headline: string;
}

export interface Overview {
  samples: number;
  /** Null without dates. */
  recent: Recent | null;
  assays: AssaySummary[];
  notices: string[];
}

export type Axis = { by: Period } | { by: 'field'; field: string };

/** Every assay's verdicts in each group of samples. */
export interface Breakdown {
  /**
   * Periods come in order, with the empty ones between them, and values in natural order. The empty
   * value comes last: no value, or no date that lies within one period.
   */
  groups: { value: string; samples: number }[];
  /** By assay, then by group. */
  counts: VerdictCounts[][];
}

/** One distinct site of an oligo. */
export interface VariantEvidence {
  /** For `SampleFilter`. */
  id: number;
  /** In the oligo's direction. */
  match: string;
  changes: Change[];
  /** The oligo's places, from 1, that face an ambiguous letter or lie past a record's end. */
  uncertain: number[];
  /** For each of the oligo's places, the letter that it faces; `-` where deleted, a space past a record's end. */
  aligned: string;
  /** The best verdict of a product with this site. */
  verdict: Verdict;
  /** With those that cannot be judged. */
  samples: number;
  judged: number;
  /** Of the judged samples that are recent, or of all judged where there are no dates. */
  recent: number;
  /** It has changes, and over 5% of those samples. */
  flagged: boolean;
  firstDate: string;
  lastDate: string;
}

export interface OligoEvidence {
  role: Role;
  /** Among the alternatives of its role. */
  alternative: number;
  name: string;
  sequence: string;
  /** The edits that a site may have. */
  edits: number;
  /** The judged samples that it, or an alternative, matches exactly. */
  exact: number;
  /** The same as `sequence` where nothing is to be gained. */
  suggested: string;
  suggestedExact: number;
  /** The judged samples in which neither it nor an alternative has a site. */
  siteless: number;
  /** By samples, largest first. Each sample counts under the best site of the alternatives. */
  variants: VariantEvidence[];
}

export interface ProductEvidence {
  /** For `SampleFilter`. */
  id: number;
  /** In the forward primer's direction. */
  sequence: string;
  count: number;
  samples: number;
  /** From the commonest product; null where the two are far apart. */
  changes: Change[] | null;
}

/** Why a sample has no product, though its region is there. The first two leave it unsequenced. */
export type Cause =
  'unknown_letters' | 'record_end' | 'changed' | 'deleted' | 'replaced' | 'too_long' | 'misplaced';

export interface Fault {
  role: Role;
  cause: Cause;
  /** The letters in the site's place, in the oligo's direction; none where it is deleted. */
  found: string;
  /** Up to 15 letters on either side of them. */
  before: string;
  after: string;
  /** As in `VariantEvidence`, against the role's first oligo; empty unless the cause is `changed`. */
  aligned: string;
  /** The cause in a few words, such as "deleted, with 212 letters". */
  description: string;
}

/** Failed samples with the same fault. */
export interface FaultEvidence extends Fault {
  /** For `SampleFilter`. */
  id: number;
  samples: number;
  firstDate: string;
  lastDate: string;
}

export interface Evidence {
  /** What `judged` and `recent` of a variant are shares of. */
  judged: number;
  recentJudged: number;
  /** Where it broke, since when and what to change, a sentence each, gravest first. */
  findings: string[];
  /** Forward, reverse, then probe. */
  oligos: OligoEvidence[];
  /** The commonest, at most 200. */
  products: ProductEvidence[];
  distinctProducts: number;
  /** By samples, largest first. */
  faults: FaultEvidence[];
}

/** All that is given must hold. */
export interface SampleFilter {
  assay: number;
  verdicts?: Verdict[];
  group?: { axis: Axis; value: string };
  recent?: boolean;
  variant?: number;
  /** Those that have an exact site in this role, or none at all. */
  site?: { role: Role; is: 'exact' | 'missing' };
  product?: number;
  fault?: number;
}

export interface SampleOutcome {
  /** Its number in the cohort. */
  sample: number;
  name: string;
  date: string;
  verdict: Verdict;
  products: number;
  /** The best product; without one, where the first fault lies. Null where the region is absent. */
  place: { record: number; name: string; start: number; end: number; strand: Strand } | null;
  /** Such as `T11C del21`; null where the role has no site. */
  changes: Record<Role, string | null>;
  faults: Fault[];
}
