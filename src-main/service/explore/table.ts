import { countPresence } from '../../collection/querying/presence.ts';
import { hiddenNotice, UNCOUNTED_HIDDEN_NOTICE } from '../../collection/querying/search.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import { wordingReader } from '../../analysis/history/wordings.ts';
import { arrange, isHistorySort } from '../../analysis/exploration/arrange.ts';
import { FIRST_ROWS, type Exploration } from '../../analysis/exploration/exploration.ts';
import type { Arrangement } from '../../analysis/exploration/types.ts';
import { describeNearness, nearnessOf } from '../../common/nearness.ts';
import { counted } from '../../common/words.ts';
import type { Coverage, Page, RowFigures, Summary, Totals } from './types.ts';

/** Long contexts come in smaller pages. */
const PAGE_LETTERS = 400_000;
/** Up to here, following every wording through a history keeps up with typing. */
const QUICK = { contexts: 3000, occurrences: 500_000 };

export function* page(
  exploration: Exploration,
  { arrangement, page }: { arrangement: Arrangement; page: number },
): Steps<Page> {
  const size = Math.min(FIRST_ROWS, Math.ceil(PAGE_LETTERS / exploration.rowLetters));
  if (page > 0 && (page + 1) * size > exploration.result.size) yield* exploration.count();
  const order = yield* arrange(exploration, arrangement);
  const { result } = exploration;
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
  const isSlow = ({ result }: Exploration): boolean =>
    result.size > QUICK.contexts || (result.total ?? result.occurrences) > QUICK.occurrences;
  let { arrangement } = asked;
  // An empty table needs its reason, and a history's own order every row.
  if (exploration.result.size === 0 || (isHistorySort(arrangement.sort) && !isSlow(exploration)))
    yield* exploration.count();
  if (isHistorySort(arrangement.sort) && isSlow(exploration))
    arrangement = { ...arrangement, sort: 'count', reversed: false };
  const first = yield* page(exploration, { arrangement, page: 0 });
  const { pattern, patternLength, patternLetters, options, size, hidden, selected } =
    exploration.result;
  return {
    ...totalsSoFar(exploration),
    pattern,
    patternLength,
    patternLetters,
    nearness: nearnessOf(options),
    emptiedBy:
      selected?.includes(1) === false ? 'filter' : hidden > 0 && size === 0 ? 'hiding' : null,
    top: size > 0 ? exploration.row(0) : null,
    arrangement,
    page: first,
  };
}

function fittingNotices({ query, result }: Exploration): string[] {
  const [asked, allowed] = [query, result].map(({ options }) => nearnessOf(options));
  if (allowed.amount === asked.amount) return [];
  const instead = allowed.amount > 0 ? `with ${describeNearness(allowed)}` : 'exactly';
  return [
    `A pattern of ${counted(result.patternLength, 'letter')} is too short for ${describeNearness(asked)}, so it is matched ${instead}.`,
  ];
}

export function totalsSoFar(exploration: Exploration): Totals {
  const { collection, result, counting, milliseconds } = exploration;
  const { leading, hidden } = result;
  const { history, type } = collection.info;
  return {
    extent: counting ? 'first' : leading ? 'largest' : result.complete ? 'all' : 'some',
    contexts: result.size,
    occurrences: result.occurrences,
    longest: result.longest,
    whole: result.total ?? null,
    notices: [
      ...fittingNotices(exploration),
      ...result.notices,
      ...(history ? collection.graph.notices : []),
      ...(hidden > 0 ? [hiddenNotice(hidden)] : []),
      ...(leading && result.options.noAmbiguous && type !== 'text'
        ? [UNCOUNTED_HIDDEN_NOTICE]
        : []),
    ],
    milliseconds,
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
  const mayHide =
    result.hidden > 0 || (result.options.noAmbiguous && (result.leading || !result.complete));
  const hidden = mayHide ? countPresence(yield* exploration.presence()).hidden : 0;
  return {
    ...(hidden > 0 && { hidden }),
    records: all?.records ?? 0,
    total,
    ...(kept && { bySample: { samples: all?.samples ?? 0, total: new Set(kept).size } }),
  };
}
