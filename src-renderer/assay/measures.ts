import {
  JUDGED,
  type Verdict,
  type VerdictCounts,
  VERDICTS,
} from '../../src-main/common/assays.ts';

/** What a heat map's cell shows: the samples with some verdicts, as a share of those with others. */
export interface Measure {
  label: string;
  part: readonly Verdict[];
  whole: readonly Verdict[];
  wholeName: string;
  colour: string;
}

export const MEASURES: Record<'troubled' | 'changed' | 'unsequenced', Measure> = {
  troubled: {
    label: 'at risk or failed',
    part: ['at_risk', 'failed'],
    whole: JUDGED,
    wholeName: 'judged samples',
    colour: 'var(--failed)',
  },
  changed: {
    label: 'not exact',
    part: ['mismatched', 'at_risk', 'failed'],
    whole: JUDGED,
    wholeName: 'judged samples',
    colour: 'var(--accent)',
  },
  unsequenced: {
    label: 'unsequenced',
    part: ['unsequenced'],
    whole: VERDICTS.filter((verdict) => verdict !== 'absent'),
    wholeName: 'samples with the region',
    colour: 'var(--ink)',
  },
};

export const sumOf = (counts: VerdictCounts, verdicts: readonly Verdict[]): number =>
  verdicts.reduce((sum, verdict) => sum + counts[verdict], 0);

export const shareOf = (counts: VerdictCounts, { part, whole }: Measure): number =>
  sumOf(counts, part) / (sumOf(counts, whole) || 1);

/** Names without the start that all share, such as `nCoV-2019_`. */
export function shortNames(names: string[]): string[] {
  const starts = [...names[0].matchAll(/[_\-\s]/g)].map(({ index }) =>
    names[0].slice(0, index + 1),
  );
  const shared = starts.findLast((start) =>
    names.every((name) => name.startsWith(start) && name !== start),
  );
  return names.map((name) => name.slice(shared?.length ?? 0));
}
