import type { Study } from '../../analysis/assay/study.ts';
import type { Axis, Breakdown } from '../../analysis/assay/types.ts';
import type { ShownBreakdown } from './types.ts';

const MOST_VALUES = 60;
const MOST_PERIODS = 120;

/** The field most likely to tell where an assay broke; null where none makes a few groups. */
export function tellingField({ collection, cohort, options }: Study): string | null {
  const { fields, date_field } = collection.info;
  const fitting = fields.filter((field) => {
    if ([date_field, options.per, 'sample', 'header'].includes(field)) return false;
    const { length } = collection.column(field).values.filter(Boolean);
    return length > 1 && length <= MOST_VALUES;
  });
  const ofDescent = fitting.find((field) => /clade|lineage|(geno|sero|sub)type/i.test(field));
  return (
    ofDescent ??
    fitting.find((field) => field !== 'file') ??
    (options.per !== undefined && cohort.size <= MOST_VALUES ? options.per : null)
  );
}

export function shownGroups({ groups, counts }: Breakdown, axis: Axis): ShownBreakdown {
  const valued = [...groups.keys()].filter((i) => groups[i].value !== '');
  const dropped = new Set(
    axis.by === 'field'
      ? valued.sort((a, b) => groups[b].samples - groups[a].samples).slice(MOST_VALUES)
      : valued.slice(0, -MOST_PERIODS),
  );
  const isShown = (_: unknown, i: number): boolean => !dropped.has(i);
  return {
    axis,
    groups: groups.filter(isShown),
    counts: counts.map((ofAssay) => ofAssay.filter(isShown)),
    omitted: {
      groups: dropped.size,
      samples: [...dropped].reduce((sum, i) => sum + groups[i].samples, 0),
    },
  };
}
