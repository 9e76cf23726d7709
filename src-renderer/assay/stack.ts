import type { Verdict, VerdictCounts } from '../../src-main/common/assays.ts';

/** The verdicts that occur, each with the samples before it and up to its end. */
export function stack(
  counts: VerdictCounts,
  verdicts: readonly Verdict[],
): { verdict: Verdict; from: number; to: number }[] {
  let to = 0;
  return verdicts
    .filter((verdict) => counts[verdict] > 0)
    .map((verdict) => ({ verdict, from: to, to: (to += counts[verdict]) }));
}
