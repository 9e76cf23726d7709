import { diversity } from '../../analysis/charts/diversity.ts';
import { flow } from '../../analysis/charts/flow.ts';
import { comparison, heatMap } from '../../analysis/charts/groups.ts';
import { logo } from '../../analysis/charts/logo.ts';
import { timeline } from '../../analysis/charts/timeline.ts';
import { closeUp } from '../../analysis/genes/closeUp.ts';
import { map } from '../../analysis/genes/map.ts';
import { authors } from '../../analysis/history/authors.ts';
import { lifespans } from '../../analysis/history/lifespans.ts';
import { lineage } from '../../analysis/history/lineage/chainPage.ts';
import { moments } from '../../analysis/history/moments.ts';
import type { Collection } from '../../collection/querying/collection.ts';
import {
  loadPatterns,
  pastedPatterns,
  type Panel,
} from '../../collection/querying/loadPatterns.ts';
import type { QueryOptions } from '../../collection/querying/types.ts';
import { surroundings } from '../../analysis/records/surroundings.ts';
import { lifespan } from '../../analysis/history/lifespan.ts';
import { ASSAY_TASKS } from '../assay/tasks.ts';
import { rerun } from '../workspace/rerun.ts';
import { absent, holders, occurrences } from './listings.ts';
import type { Exploration } from '../../analysis/exploration/exploration.ts';
import { exportResult } from './exportResult.ts';
import { panelRows } from '../../analysis/records/panel.ts';
import { assemblies } from '../../analysis/records/assemblies.ts';
import { completions } from '../../analysis/records/fieldValues.ts';
import { coverage, figures, page, placeOf, search, totalsSoFar } from './table.ts';
import type { ContextRow } from '../../analysis/exploration/types.ts';

/** What the query worker answers about one result. */
export const RESULT_TASKS = {
  search,
  totals: totalsSoFar,
  page,
  placeOf,
  figures,
  coverage,
  context: (exploration: Exploration, { row }: { row: number }): ContextRow => exploration.row(row),
  occurrences,
  lifespan,
  absent,
  flow,
  logo,
  timeline,
  lifespans,
  lineage,
  authors,
  heatMap,
  comparison,
  diversity,
  map,
  closeUp,
  holders,
};

/** These count the rest themselves where they need it, or never do. */
const SELF_COUNTING: readonly string[] = ['search', 'page', 'placeOf', 'absent'];
const OF_ROWS: readonly string[] = ['figures', 'context', 'occurrences', 'lifespan'];

/** Whether a task must wait until the rest of a large result has been counted. */
export function needsAllRows(task: string, argument: unknown, { result }: Exploration): boolean {
  if (!OF_ROWS.includes(task)) return !SELF_COUNTING.includes(task);
  const { row = 0, rows = [row] } = argument as { row?: number; rows?: number[] };
  return rows.some((number) => number >= result.size);
}

/** What it answers about a collection. */
export const COLLECTION_TASKS = {
  ...ASSAY_TASKS,
  surroundings,
  assemblies,
  moments,
  completions,
  panelRows,
  rerun,
  exportResult,
  readPanel: (
    collection: Collection,
    { path, options }: { path: string; options: QueryOptions },
  ): Promise<Panel> => loadPatterns(path, collection, options),
  readPasted: (
    collection: Collection,
    { text, options }: { text: string; options: QueryOptions },
  ): Promise<Panel> => pastedPatterns(text, collection, options),
};

export type Tasks = typeof RESULT_TASKS & typeof COLLECTION_TASKS;
export type TaskArgument<Name extends keyof Tasks> =
  Parameters<Tasks[Name]> extends [unknown, infer A, ...unknown[]] ? A : unknown;
export type TaskAnswer<Name extends keyof Tasks> =
  ReturnType<Tasks[Name]> extends Generator<void, infer T, void>
    ? T
    : Awaited<ReturnType<Tasks[Name]>>;
