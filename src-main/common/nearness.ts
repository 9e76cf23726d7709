import { LIMITS, mostEdits } from './limits.ts';
import { counted } from './words.ts';

/** How near to the pattern a match must be. */
export interface Nearness {
  kind: 'exact' | 'mismatches' | 'edits' | 'identity';
  /** For identity, in percent. */
  amount: number;
}

export interface NearnessOptions {
  mismatches: number;
  edits?: number;
  identity?: number;
}

export const EXACT: Nearness = { kind: 'exact', amount: 0 };
/** No primer or probe is this long. */
export const GENE_LETTERS = 100;
export const GENE_IDENTITY = 95;
/** A codon's worth. */
export const FIRST_EDITS = 3;

export function nearnessOf({ mismatches, edits, identity }: NearnessOptions): Nearness {
  if (identity !== undefined) return { kind: 'identity', amount: identity };
  if (edits !== undefined) return { kind: 'edits', amount: edits };
  return mismatches > 0 ? { kind: 'mismatches', amount: mismatches } : EXACT;
}

/** All three options, so that the two others are cleared. */
export function nearnessOptions({ kind, amount }: Nearness): NearnessOptions {
  return {
    mismatches: kind === 'mismatches' ? amount : 0,
    edits: kind === 'edits' ? amount : undefined,
    identity: kind === 'identity' ? amount : undefined,
  };
}

export function allowsChanges(options: NearnessOptions): boolean {
  return nearnessOf(options).kind !== 'exact';
}

export function describeNearness({ kind, amount }: Nearness): string {
  if (kind === 'exact') return kind;
  if (kind === 'identity') return `${amount}% identity`;
  return kind === 'edits' ? counted(amount, 'edit') : `${amount} mismatch${amount > 1 ? 'es' : ''}`;
}

/** As much as a pattern of this length can take. */
export function fittedNearness({ kind, amount }: Nearness, patternLength: number): Nearness {
  if (kind === 'edits') return { kind, amount: Math.min(amount, mostEdits(patternLength)) };
  if (kind === 'mismatches') return { kind, amount: Math.min(amount, patternLength - 1) };
  return { kind, amount };
}

/** The next steps for a pattern that is not found, the likeliest first. */
export function widerNearness({ kind, amount }: Nearness, patternLength: number): Nearness[] {
  if (kind === 'identity' || patternLength >= GENE_LETTERS) {
    const reached = kind === 'identity' ? amount : 100 - (100 * amount) / patternLength;
    const next = [GENE_IDENTITY, 90, LIMITS.leastIdentity].find((identity) => identity < reached);
    return next ? [{ kind: 'identity', amount: next }] : [];
  }
  const wider: Nearness[] = [];
  if (kind !== 'edits' && amount < Math.min(LIMITS.mismatches, patternLength - 1))
    wider.push({ kind: 'mismatches', amount: amount + 1 });
  const edits = Math.min(mostEdits(patternLength), Math.max(FIRST_EDITS, 2 * amount));
  if (edits > (kind === 'edits' ? amount : 0)) wider.push({ kind: 'edits', amount: edits });
  return wider;
}
