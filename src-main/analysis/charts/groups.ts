import type { Exploration } from '../exploration/exploration.ts';
import { valueCounts, type FieldValue } from '../records/fieldValues.ts';
import type { Steps, Tally } from '../../collection/querying/tally.ts';
import { labelled, topRows, type Labelled } from './label.ts';
import { groupShares, noShares, type Shares } from './shares.ts';

const MOST_CONTEXTS = 10;
const MOST_GROUPS = 500;
const MOST_ENRICHED = 5;

// Where records are counted by sample, so is every figure here.

export interface HeatMap {
  /** The largest groups first. */
  groups: (FieldValue & Shares)[];
  straddling: boolean;
  groupCount: number;
  /** For each group, its records that hold the context. */
  contexts: (Labelled & { records: number[] })[];
}

export interface Comparison {
  sizes: number[];
  /** In each group, those that lack the pattern, and those that hold it only in hidden contexts. */
  lacking: number[];
  hidden: number[];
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
  const rows = topRows(exploration, MOST_CONTEXTS);
  const { byValue, straddling } = yield* groupShares(exploration, collection.column(field), rows);
  const groups = all
    .slice(0, MOST_GROUPS)
    .map((group) => ({ ...group, ...(byValue.get(group.value) ?? noShares(rows.length)) }));
  const contexts = labelled(exploration, rows, pinned).map((context, column) => ({
    ...context,
    records: groups.map(({ holders }) => holders[column]),
  }));
  return { groups, straddling, groupCount: all.length, contexts };
}

export function* comparison(
  exploration: Exploration,
  { field, groups, pinned }: { field: string; groups: [string, string]; pinned?: number },
): Steps<Comparison> {
  const { collection, result } = exploration;
  const { byValue } = yield* groupShares(exploration, collection.column(field), []);
  const shares = groups.map((group) => byValue.get(group) ?? noShares(0));
  const sizes = shares.map(({ total }) => total);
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
  return {
    sizes,
    lacking: shares.map(({ lacking }) => lacking),
    hidden: shares.map(({ hidden }) => hidden),
    enriched,
  };
}
