import type { Collection } from '../../../collection/querying/collection.ts';
import { finish } from '../../../collection/querying/tally.ts';
import { ASSAY_RULES, PERIODS, type Role, ROLES, troubledShare } from '../../../common/assays.ts';
import { breakdown, fittingPeriod } from '../breakdown.ts';
import { evidence } from '../evidence.ts';
import { overview } from '../overview.ts';
import { sampleList } from '../sampleList.ts';
import type { Study } from '../study.ts';
import { axisOf } from '../tables.ts';
import type { AssaySummary, Axis, Breakdown, Evidence, Overview } from '../types.ts';

/** More assays than this are a scheme, which no one reads assay by assay. */
const LARGEST_PANEL = 8;
const MOST_DETAILED = 12;
const MOST_PERIODS = 48;
/** Most telling first. */
const TELLING = [
  /clade/i,
  /lineage|pango/i,
  /(geno|sero|sub)(type|var|group)|variant|sequence.?type|^(ml)?st$/i,
  /species|organism|taxon/i,
  /country/i,
];
const MOST_TELLING_VALUES = 60;

export interface Grouping extends Breakdown {
  /** A period, or a field. */
  name: string;
}

export interface Detail extends AssaySummary {
  index: number;
  evidence: Evidence;
  /** The recent judged samples that have no site in a role. */
  recentSiteless: Record<Role, number>;
}

/** All that a report tells. */
export interface Contents extends Overview {
  isScheme: boolean;
  byTime: Grouping | undefined;
  byField: Grouping | undefined;
  /** The assays whose evidence is shown: those of a panel, or the worst of a scheme. */
  details: Detail[];
  /** The assays in trouble, worst first. */
  troubled: AssaySummary[];
}

export function contentsOf(study: Study, groupBy: string | undefined): Contents {
  const chosen = groupBy ? axisOf(study, groupBy) : undefined;
  const period = chosen?.by === 'field' ? undefined : chosen;
  const field = chosen?.by === 'field' ? chosen.field : tellingField(study.collection);
  const all = finish(overview(study), study.checkpoint);
  const isScheme = all.assays.length > LARGEST_PANEL;
  const troubled = all.assays
    .filter(
      ({ standing, counts }) =>
        standing === 'poor' || troubledShare(counts) > ASSAY_RULES.flaggedShare,
    )
    .sort(
      (a, b) =>
        Number(b.standing === 'poor') - Number(a.standing === 'poor') ||
        troubledShare(b.recent ?? b.counts) - troubledShare(a.recent ?? a.counts) ||
        troubledShare(b.counts) - troubledShare(a.counts),
    );
  const details = (isScheme ? troubled.slice(0, MOST_DETAILED) : all.assays).map((summary) => {
    const index = all.assays.indexOf(summary);
    const [forward, reverse, probe] = ROLES.map((role) => {
      const filter = { assay: index, recent: true, site: { role, is: 'missing' } } as const;
      return finish(sampleList(study, filter, 0, 0), study.checkpoint).total;
    });
    return {
      ...summary,
      index,
      evidence: finish(evidence(study, index), study.checkpoint),
      recentSiteless: { forward, reverse, probe },
    };
  });
  const byField = field === undefined ? undefined : groupingOf(study, { by: 'field', field });
  const byTime = period ? groupingOf(study, period) : overTime(study);
  // A filter may leave a field with one value, which tells nothing unless it was asked for.
  const fewestValues = chosen?.by === 'field' ? 1 : 2;
  return {
    ...all,
    isScheme,
    byTime: byTime?.groups.length ? byTime : undefined,
    // A scheme has one heat map, and a period that was asked for takes it.
    byField:
      byField && byField.groups.length >= fewestValues && !(period && isScheme)
        ? byField
        : undefined,
    details,
    troubled,
  };
}

const groupingOf = (study: Study, axis: Axis): Grouping => ({
  name: axis.by === 'field' ? axis.field : axis.by,
  ...finish(breakdown(study, axis), study.checkpoint),
});

/** Paper has room for fewer periods than a window. */
function overTime(study: Study): Grouping | undefined {
  const fitting = fittingPeriod(study);
  if (!fitting) return undefined;
  let grouping: Grouping | undefined;
  for (const by of PERIODS.slice(PERIODS.findIndex((period) => period === fitting.by))) {
    grouping = groupingOf(study, { by });
    if (grouping.groups.length <= MOST_PERIODS) break;
  }
  return grouping;
}

function tellingField(collection: Collection): string | undefined {
  const fields = TELLING.flatMap((form) =>
    collection.info.fields.filter((name) => form.test(name)),
  );
  const sizeOf = (field: string): number => collection.column(field).values.filter(Boolean).length;
  const varied = fields.filter((field) => sizeOf(field) > 1);
  return varied.find((field) => sizeOf(field) <= MOST_TELLING_VALUES) ?? varied[0];
}
