import { hiddenNotice } from '../../collection/querying/search.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import { wordingReader } from '../../analysis/history/wordings.ts';
import { arrange, isHistorySort } from '../../analysis/exploration/arrange.ts';
import type { Exploration } from '../../analysis/exploration/exploration.ts';
import type { Arrangement } from '../../analysis/exploration/types.ts';
import type { Coverage, Page, RowFigures, Summary } from './types.ts';

const PAGE_ROWS = 100;
/** Long contexts come in smaller pages. */
const PAGE_LETTERS = 400_000;
/** Up to here, following every wording through a history keeps up with typing. */
const QUICK = { contexts: 3000, occurrences: 500_000 };

export function* page(
  exploration: Exploration,
  { arrangement, page }: { arrangement: Arrangement; page: number },
): Steps<Page> {
  const { result } = exploration;
  const order = yield* arrange(exploration, arrangement);
  const letters = result.longest.left + result.longest.match + result.longest.right;
  const size = Math.min(PAGE_ROWS, Math.ceil(PAGE_LETTERS / letters));
  const total = order?.length ?? result.size;
  const rows = [];
  for (let at = page * size; at < Math.min(total, (page + 1) * size); at++)
    rows.push(exploration.row(order?.[at] ?? at));
  return { total, size, rows };
}

export function* search(
  exploration: Exploration,
  asked: { arrangement: Arrangement },
): Steps<Summary> {
  const { pattern, patternLength, size, occurrences, complete, hidden, longest } =
    exploration.result;
  const { collection } = exploration;
  const notices = [
    ...exploration.result.notices,
    ...(collection.info.history ? collection.graph.notices : []),
  ];
  const isSlow = size > QUICK.contexts || occurrences > QUICK.occurrences;
  const arrangement: Arrangement =
    isSlow && isHistorySort(asked.arrangement.sort)
      ? { ...asked.arrangement, sort: 'count', reversed: false }
      : asked.arrangement;
  return {
    pattern,
    patternLength,
    longest,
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
    arrangement,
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
  const read = exploration.collection.info.history
    ? wordingReader(exploration)
    : plainReader(exploration);
  const found: RowFigures[] = [];
  for (const row of rows) found.push({ row, ...(yield* read(row)) });
  return found;
}

function plainReader(exploration: Exploration): (row: number) => Steps<Omit<RowFigures, 'row'>> {
  const tally = exploration.tally();
  return function* (row) {
    const [{ records, samples, firstDate, lastDate }] = yield* tally.count(
      exploration.result.occurrencesOf(row),
    );
    return { records, samples, firstDate, lastDate, current: false };
  };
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
