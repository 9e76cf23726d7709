import { Fates } from '../../collection/querying/history/fates.ts';
import { hiddenNotice } from '../../collection/querying/search.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import { arrange } from '../../analysis/exploration/arrange.ts';
import type { Exploration } from '../../analysis/exploration/exploration.ts';
import type { Arrangement } from '../../analysis/exploration/types.ts';
import type { Coverage, Page, RowFigures, Summary } from './types.ts';

const PAGE_ROWS = 100;
/** Long contexts come in smaller pages. */
const PAGE_LETTERS = 400_000;

export function* page(
  exploration: Exploration,
  { arrangement, page }: { arrangement: Arrangement; page: number },
): Steps<Page> {
  const { result } = exploration;
  const order = yield* arrange(exploration, arrangement);
  const letters = result.options.left + result.patternLength + result.options.right;
  const size = Math.min(PAGE_ROWS, Math.ceil(PAGE_LETTERS / letters));
  const total = order?.length ?? result.size;
  const rows = [];
  for (let at = page * size; at < Math.min(total, (page + 1) * size); at++)
    rows.push(exploration.row(order?.[at] ?? at));
  return { total, size, rows };
}

export function* search(
  exploration: Exploration,
  { arrangement }: { arrangement: Arrangement },
): Steps<Summary> {
  const { pattern, patternLength, size, occurrences, complete, notices, hidden } =
    exploration.result;
  return {
    pattern,
    patternLength,
    contexts: size,
    occurrences,
    complete,
    emptiedBy:
      exploration.result.selected?.includes(1) === false
        ? 'filter'
        : hidden > 0 && size === 0
          ? 'hiding'
          : null,
    notices: hidden > 0 ? [...notices, hiddenNotice(hidden)] : notices,
    milliseconds: exploration.milliseconds,
    top: size > 0 ? exploration.row(0) : null,
    page: yield* page(exploration, { arrangement, page: 0 }),
  };
}

/** Where the table shows a row, or -1 if it is filtered out. */
export function* placeOf(
  exploration: Exploration,
  { arrangement, row }: { arrangement: Arrangement; row: number },
): Steps<number> {
  return (yield* arrange(exploration, arrangement))?.indexOf(row) ?? row;
}

export function* figures(
  exploration: Exploration,
  { rows }: { rows: number[] },
): Steps<RowFigures[]> {
  const tally = exploration.tally();
  const { collection, result } = exploration;
  const fates = collection.info.history && new Fates(collection.graph);
  const found: RowFigures[] = [];
  for (const row of rows) {
    const counted = yield* tally.count(result.occurrencesOf(row));
    const [{ records, samples, firstDate, lastDate }] = counted;
    const fate = fates ? yield* fates.of(result, row, counted) : { current: false };
    found.push({ row, records, samples, firstDate, lastDate, ...fate });
  }
  return found;
}

export function* coverage(exploration: Exploration): Steps<Coverage> {
  const { collection, result } = exploration;
  const [all] = yield* exploration.tally().count(result.allOccurrences());
  const total = result.selected?.reduce((sum, kept) => sum + kept, 0) ?? collection.info.records;
  const samples = collection.samples(result.options.per);
  const kept = samples?.ofRecord.filter((_, record) => result.selected?.[record] ?? true);
  return {
    records: all?.records ?? 0,
    total,
    ...(kept && { bySample: { samples: all?.samples ?? 0, total: new Set(kept).size } }),
  };
}
