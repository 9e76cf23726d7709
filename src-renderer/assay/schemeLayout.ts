import { max } from 'd3';
import type { SampleFilter } from '../../src-main/analysis/assay/types.ts';
import { recentSpan, type VerdictCounts } from '../../src-main/common/assays.ts';
import type { ShownBreakdown } from '../../src-main/service/assay/types.ts';
import { LABEL_LETTER } from '../charts/marks.ts';
import { shortened } from '../format.ts';
import type { AssayResult } from '../state/assays.svelte.ts';
import { shortNames } from './measures.ts';
import { groupName, groupTitle } from './wording.ts';

const KEY_HEIGHT = 26;
const COUNT_WIDTH = 62;
const STEP = { least: 5, named: 9, most: 96 };
/** Sets the rows of all and of recent samples apart from the groups. */
const GAP = 6;
/** With more rows, the names are at the foot as well. */
const TALL = 28;

export interface SchemeRow {
  label: string;
  title: string;
  samples: number;
  /** By assay. */
  counts: VerdictCounts[];
  filter: Omit<SampleFilter, 'assay'>;
  y: number;
}

/** A column for each assay, so that a scheme lies along the genome, and a row for each group. */
export interface SchemeLayout {
  rows: SchemeRow[];
  names: string[];
  nameLines: { y: number; anchor: string }[];
  /** Whether the names are turned on end. */
  upright: boolean;
  left: number;
  step: number;
  rowHeight: number;
  width: number;
  height: number;
}

function rowsOf(
  { assays, samples, recent }: AssayResult,
  breakdown: ShownBreakdown | null,
): Omit<SchemeRow, 'y'>[] {
  const rows: Omit<SchemeRow, 'y'>[] = [
    {
      label: 'All',
      title: 'All samples',
      samples,
      counts: assays.map(({ counts }) => counts),
      filter: {},
    },
  ];
  if (recent) {
    const counts = assays.flatMap((assay) => assay.recent ?? []);
    rows.push({
      label: 'Recent',
      title: `Recent: ${recentSpan(recent)}`,
      samples: recent.samples,
      counts,
      filter: { recent: true },
    });
  }
  if (!breakdown) return rows;
  const { axis, groups, counts } = breakdown;
  return rows.concat(
    groups.map(({ value, samples }, i) => ({
      label: shortened(groupName(axis, value), 20),
      title: groupTitle(axis, value),
      samples,
      counts: counts.map((ofAssay) => ofAssay[i]),
      filter: { group: { axis, value } },
    })),
  );
}

export function schemeLayout(
  result: AssayResult,
  breakdown: ShownBreakdown | null,
  room: number,
  /** Only then can a name be told from its neighbours', and left out. */
  isInOrder: boolean,
): SchemeLayout {
  const rows = rowsOf(result, breakdown);
  const names = shortNames(result.assays.map(({ assay }) => assay.name)).map((name) =>
    shortened(name, 18),
  );
  const widest = (texts: string[]): number =>
    (max(texts, ({ length }) => length) ?? 0) * LABEL_LETTER;
  const left = 14 + widest(rows.map(({ label }) => label)) + COUNT_WIDTH;
  const step = Math.max(
    isInOrder ? STEP.least : STEP.named,
    Math.min(STEP.most, (room - left - 8) / names.length),
  );
  const upright = widest(names) > step - 4;
  const rowHeight = step >= 36 ? 18 : 13;
  const nameHeight = upright ? Math.max(20, widest(names) + 6) : 20;
  const top = KEY_HEIGHT + nameHeight;
  const yOf = (i: number): number => top + i * rowHeight + (rows[i]?.filter.group ? GAP : 0);
  const bottom = yOf(rows.length - 1) + rowHeight;
  const nameLines = [{ y: top - 5, anchor: 'start' }];
  if (rows.length > TALL) nameLines.push({ y: bottom + (upright ? 4 : 13), anchor: 'end' });
  return {
    rows: rows.map((row, i) => ({ ...row, y: yOf(i) })),
    names,
    nameLines,
    upright,
    left,
    step,
    rowHeight,
    width: Math.max(room, left + names.length * step),
    height: bottom + 4 + (rows.length > TALL ? nameHeight : 0),
  };
}
