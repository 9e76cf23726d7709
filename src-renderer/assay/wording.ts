import type { Axis, VariantEvidence } from '../../src-main/analysis/assay/types.ts';
import {
  ASSAY_RULES,
  dateSpan,
  JUDGED,
  judgedOf,
  type Role,
  UNJUDGED,
  type Verdict,
  VERDICT_LABELS,
  type VerdictCounts,
} from '../../src-main/common/assays.ts';
import { matchNameWithin } from '../../src-main/common/changeWords.ts';
import { counted, grouped, percent } from '../../src-main/common/words.ts';
import type { ShownBreakdown } from '../../src-main/service/assay/types.ts';

export const ROLE_LABELS: Record<Role, string> = {
  forward: 'Forward primer',
  reverse: 'Reverse primer',
  probe: 'Probe',
};

export const colourOf = (verdict: Verdict): string => `var(--${verdict})`;
export const isFew = (samples: number): boolean => samples < ASSAY_RULES.fewSamples;
export const FEW_NOTE = `Thin bars rest on fewer than ${ASSAY_RULES.fewSamples} judged samples.`;

export const groupName = (axis: Axis, value: string): string =>
  value || (axis.by === 'field' ? '(none)' : `no ${axis.by}`);

export const groupTitle = (axis: Axis, value: string): string =>
  axis.by === 'field' ? `${axis.field} ${groupName(axis, value)}` : groupName(axis, value);

/** All of a bar in words, a line for each verdict that it has. */
export function describe(title: string, counts: VerdictCounts): string {
  const judged = judgedOf(counts);
  const line = (verdict: Verdict): string =>
    `${VERDICT_LABELS[verdict]}: ${grouped(counts[verdict])}`;
  return [
    `${title}: ${counted(judged, 'judged sample')}`,
    ...JUDGED.filter((verdict) => counts[verdict] > 0).map(
      (verdict) => `${line(verdict)} (${percent(counts[verdict], judged)})`,
    ),
    ...UNJUDGED.filter((verdict) => counts[verdict] > 0).map(line),
  ].join('\n');
}

export function omission({ axis, omitted }: ShownBreakdown): string {
  if (omitted.groups === 0) return '';
  const groups = counted(
    omitted.groups,
    axis.by === 'field' ? 'rarer value' : `earlier ${axis.by}`,
  );
  return `Left out: ${groups} with ${counted(omitted.samples, 'sample')}. A filter brings them into view.`;
}

/** The months in which something was first and last seen. */
export const monthSpan = ({
  firstDate,
  lastDate,
}: {
  firstDate: string;
  lastDate: string;
}): string => dateSpan(firstDate.slice(0, 'YYYY-MM'.length), lastDate.slice(0, 'YYYY-MM'.length));

export function variantName({ changes, uncertain, aligned }: VariantEvidence): string {
  const cutOff = uncertain.filter((place) => aligned[place - 1] === ' ').length;
  const names = [
    changes.length > 0 && matchNameWithin(changes, 'dna', 24),
    uncertain.length > cutOff && `${uncertain.length - cutOff} uncertain`,
    cutOff > 0 && `${cutOff} past the record’s end`,
  ];
  return names.filter(Boolean).join(', ') || 'exact';
}
