import { UsageError } from './errors.ts';

/** A sample takes the first that fits. Saved runs hold places in this list, so it keeps its order. */
export const VERDICTS = [
  'exact',
  'mismatched',
  'unsequenced',
  'at_risk',
  'failed',
  'absent',
] as const;
export type Verdict = (typeof VERDICTS)[number];
export type VerdictCounts = Record<Verdict, number>;

/** Shares are of these. */
export const JUDGED = ['exact', 'mismatched', 'at_risk', 'failed'] as const;
export const UNJUDGED = ['unsequenced', 'absent'] as const;

export const ROLES = ['forward', 'reverse', 'probe'] as const;
export type Role = (typeof ROLES)[number];

export const ASSAY_ROWS = ['summary', 'samples', 'oligos', 'variants', 'products'] as const;
export type AssayRows = (typeof ASSAY_ROWS)[number];

export const PERIODS = ['month', 'quarter', 'year'] as const;
export type Period = (typeof PERIODS)[number];

export const ASSAY_RULES = {
  edits: 3,
  maxLength: 2000,
  /** The most substitutions in one oligo of a `mismatched` product. */
  substitutions: 2,
  /** So many letters at a primer's 3′ end must match. */
  threePrime: 5,
  /** How far on either side of a product its region is recognised. */
  neighbourhood: 2000,
  /** A variant above this share of recent samples is flagged. */
  flaggedShare: 0.05,
  suggestedShare: 0.99,
  widenedPlaces: 3,
  /** Of the judged samples. A smaller gain is not worth a new oligo. */
  leastGain: 0.01,
  /** A share of fewer judged samples than this says little. */
  fewSamples: 10,
} as const;

export interface Oligo {
  name: string;
  /** 5′ to 3′, as written. */
  sequence: string;
}

/** Several oligos in one role are alternatives. There may be no probe. */
export interface Assay extends Record<Role, Oligo[]> {
  name: string;
}

/** An assay as it is typed: each oligo as its letters, and a list for alternatives. */
export interface TypedAssay {
  name?: string;
  forward: string | (string | Oligo)[];
  reverse: string | (string | Oligo)[];
  probe?: string | (string | Oligo)[];
}

/** An oligo without a name is called by its role, and an assay by its `place` in a list. */
export function typedAssay(typed: TypedAssay, place = 0): Assay {
  const strays = Object.keys(typed ?? {}).filter((key) => !['name', ...ROLES].includes(key));
  if (!typed || strays.length > 0)
    throw new UsageError(
      `An assay has forward, reverse, and perhaps probe and name${strays.length > 0 ? `, but no "${strays[0]}"` : ''}.`,
    );
  const numbered = (word: string, i: number): string => (i === 0 ? word : `${word} ${i + 1}`);
  const of = (role: Role): Oligo[] =>
    [typed[role] ?? []].flat().map((given, i) => {
      const oligo =
        typeof given === 'string' ? { name: numbered(role, i), sequence: given } : given;
      if (typeof oligo?.sequence === 'string' && typeof oligo.name === 'string') return oligo;
      throw new UsageError(`An assay's ${role} is its letters, or an object of name and sequence.`);
    });
  return {
    name: typed.name ?? numbered('assay', place),
    forward: of('forward'),
    reverse: of('reverse'),
    probe: of('probe'),
  };
}

export interface AssayOptions {
  /** For each oligo, or a fifth of a shorter one. */
  edits: number;
  /** From 5′ end to 5′ end. */
  maxLength: number;
  where: string[];
  per?: string;
}

export const VERDICT_LABELS: Record<Verdict, string> = {
  exact: 'Exact',
  mismatched: 'Mismatched',
  unsequenced: 'Unsequenced',
  at_risk: 'At risk',
  failed: 'Failed',
  absent: 'Absent',
};

export const VERDICT_MEANINGS: Record<Verdict, string> = {
  exact: 'A product whose sites all match.',
  mismatched:
    'A product with only substitutions: at most two in each oligo, and none in a primer’s last five letters.',
  unsequenced:
    'The sequence cannot tell: a site holds ambiguous letters, or its place is filled with N or lies past a record’s end.',
  at_risk:
    'Any other product: one with a gap in a site, three or more substitutions in an oligo, or a change in a primer’s last five letters.',
  failed: 'No product, though the region was sequenced.',
  absent:
    'No trace of the region or of the 2,000 letters on either side: a fragment from elsewhere, another organism, or a run of N over all of that.',
};

export const ASSAY_CAVEAT =
  'These are rules about sequence, not predictions of a laboratory’s result.';

export const judgedOf = (counts: VerdictCounts): number =>
  JUDGED.reduce((sum, verdict) => sum + counts[verdict], 0);

/** The samples that an assay may miss. */
export const troubledOf = (counts: VerdictCounts): number => counts.at_risk + counts.failed;

/** Of the judged; 0 where there are none. */
export const troubledShare = (counts: VerdictCounts): number =>
  troubledOf(counts) / (judgedOf(counts) || 1);

export const roleName = (role: Role): string => (role === 'probe' ? role : `${role} primer`);

export const dateSpan = (first: string, last: string): string =>
  first === last ? first : `${first} to ${last}`;

export const recentSpan = ({ from, to }: { from: string; to: string }): string =>
  dateSpan(from, to);
