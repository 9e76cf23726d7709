import type { Exploration } from '../exploration/exploration.ts';
import { valueCounts, type FieldValue } from '../records/fieldValues.ts';
import type { Steps, Tally } from '../../collection/querying/tally.ts';
import { labelled, topRows, type Labelled } from './label.ts';

const MOST_CONTEXTS = 10;
const MOST_GROUPS = 500;
const MOST_ENRICHED = 5;

// Where records are counted by sample, so is every figure here.

export interface HeatMap {
  /** The largest groups first. */
  groups: FieldValue[];
  groupCount: number;
  /** For each group, its records that hold the context. */
  contexts: (Labelled & { records: number[] })[];
}

export interface Comparison {
  sizes: number[];
  /** For each of the two groups, the contexts whose share of its records most exceeds the other's. */
  enriched: (Labelled & { records: number[] })[][];
}

function* recordsByGroup(
  tally: Tally,
  { result }: Exploration,
  row: number,
  groups: string[],
): Steps<number[]> {
  const figures = yield* tally.count(result.occurrencesOf(row));
  const records = new Map(figures.map(({ group, samples }) => [group, samples]));
  return groups.map((group) => records.get(group) ?? 0);
}

export function* heatMap(
  exploration: Exploration,
  { field, pinned }: { field: string; pinned?: number },
): Steps<HeatMap> {
  const { collection, result } = exploration;
  const all = valueCounts(collection, field, result.selected, result.options.per);
  const groups = all.slice(0, MOST_GROUPS);
  const tally = exploration.tally(field);
  const contexts: HeatMap['contexts'] = [];
  for (const context of labelled(exploration, topRows(exploration, MOST_CONTEXTS), pinned)) {
    const records = yield* recordsByGroup(
      tally,
      exploration,
      context.row,
      groups.map(({ value }) => value),
    );
    contexts.push({ ...context, records });
  }
  return { groups, groupCount: all.length, contexts };
}

export function* comparison(
  exploration: Exploration,
  { field, groups, pinned }: { field: string; groups: [string, string]; pinned?: number },
): Steps<Comparison> {
  const { collection, result } = exploration;
  const all = valueCounts(collection, field, result.selected, result.options.per);
  const sizes = groups.map((group) => all.find(({ value }) => value === group)?.records ?? 0);
  const tally = exploration.tally(field);
  const differing: { row: number; records: number[]; lead: number }[] = [];
  for (let row = 0; row < result.size; row++) {
    const records = yield* recordsByGroup(tally, exploration, row, groups);
    const lead = records[0] / (sizes[0] || 1) - records[1] / (sizes[1] || 1);
    if (lead !== 0) differing.push({ row, records, lead });
  }
  const enriched = [1, -1].map((sign) => {
    const leading = differing
      .filter(({ lead }) => sign * lead > 0)
      .sort((one, other) => sign * (other.lead - one.lead))
      .slice(0, MOST_ENRICHED);
    const rows = leading.map(({ row }) => row);
    return labelled(exploration, rows, pinned).map((context, i) => ({
      ...context,
      records: leading[i].records,
    }));
  });
  return { sizes, enriched };
}
