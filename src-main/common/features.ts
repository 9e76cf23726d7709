import { counted, grouped } from './words.ts';

/** A gene, a mobile element or another annotated stretch of a record. */
export interface Feature {
  name: string;
  /** Such as `CDS`, `tRNA`, `pseudogene` or `mobile_element`. */
  kind: string;
  product: string;
  /** From 0 and half-open, on the forward strand. Over a circle's origin, `end` is past its length. */
  start: number;
  end: number;
  /** 0 where it has none. */
  strand: 1 | -1 | 0;
  isGene: boolean;
}

/** A feature as seen from a match. */
export interface PlacedFeature {
  name: string;
  kind: string;
  product: string;
  /** Half-open, in letters from the match's first and in the pattern's direction. Never clipped. */
  from: number;
  to: number;
  /** 1 points the pattern's way, and 0 has no strand. */
  direction: 1 | -1 | 0;
  isGene: boolean;
}

/** The lengths of a context's parts. */
export interface Extent {
  left: number;
  match: number;
  right: number;
}

/** The features that overlap a flank, nearest first. One that runs through the match is in both. */
export function inFlank(
  features: readonly PlacedFeature[],
  side: 'left' | 'right',
  { left, match, right }: Extent,
): PlacedFeature[] {
  const [start, end] = side === 'left' ? [-left, 0] : [match, match + right];
  // Of those that reach the match, the one that ends sooner is the nearer.
  const nearer = (a: PlacedFeature, b: PlacedFeature): number =>
    side === 'left'
      ? Math.min(b.to, end) - Math.min(a.to, end) || b.from - a.from
      : Math.max(a.from, start) - Math.max(b.from, start) || a.to - b.to;
  return features.filter(({ from, to }) => Math.max(from, start) < Math.min(to, end)).sort(nearer);
}

/** What an import or an annotation did. */
export interface FeatureSummary {
  added: number;
  /** Those that their records had already. */
  known: number;
  /** How many records the features belong to. */
  records: number;
}

export function describeFeatures({ added, known, records }: FeatureSummary): string {
  const news =
    added > 0
      ? `Added ${counted(added, 'feature')} to ${counted(records, 'record')}`
      : 'Added no features';
  return known > 0
    ? `${news}; ${grouped(known)} ${known === 1 ? 'was' : 'were'} there already.`
    : `${news}.`;
}
