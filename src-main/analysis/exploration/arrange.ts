import { countEdits } from '../../common/changes.ts';
import { matchWords } from '../../common/changeWords.ts';
import { allowsChanges } from '../../common/nearness.ts';
import { isPeriod, timeOf } from '../../common/periods.ts';
import { wordings, type Wording } from '../history/wordings.ts';
import { compareCodePoints } from '../../engine/query/spelling.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import { courses } from './courses.ts';
import type { Exploration } from './exploration.ts';
import { outward } from './flanks.ts';
import { HISTORY_SORTS, type Arrangement, type ContextRow, type HistorySort } from './types.ts';

const CHANGE_NAME = /\d|^(del|ins|exact)$|^unseq/;

/** A row without one comes last in either direction. */
type Key = string | number | undefined;

function isOwnOrder({ sort, reversed, contains, branch, state, author }: Arrangement): boolean {
  return sort === 'count' && !reversed && contains === '' && !branch && !state && !author;
}

/** The rows to show, in order; undefined where that is all of them in their own order. */
export function* arrange(
  exploration: Exploration,
  arrangement: Arrangement,
): Steps<number[] | undefined> {
  if (isOwnOrder(arrangement)) return undefined;
  const { sort, reversed, state, author } = arrangement;
  yield* exploration.count();
  return yield* exploration.remember('arrangement', arrangement, function* () {
    const kept = yield* exploration.mapContexts(yield* filterOf(exploration, arrangement));
    const fates = state || author ? yield* wordings(exploration) : [];
    const rows = [...kept.keys()].filter(
      (row) =>
        kept[row] &&
        (!state || fates[row].current === (state === 'current')) &&
        (!author || fates[row][author.of]?.author === author.name),
    );
    if (sort === 'count') return reversed ? rows.reverse() : rows;
    const keys = yield* exploration.remember('sortKeys', sort, () => sortKeys(exploration, sort));
    const sign = reversed ? -1 : 1;
    return rows.sort((one, other) => {
      const [a, b] = [keys[one], keys[other]];
      if (a === undefined || b === undefined)
        return Number(a === undefined) - Number(b === undefined);
      return sign * (typeof a === 'string' ? compareCodePoints(a, String(b)) : a - Number(b));
    });
  });
}

function* filterOf(
  exploration: Exploration,
  { contains, branch }: Arrangement,
): Steps<(row: ContextRow) => boolean> {
  const wanted = contains.toLowerCase();
  const { type } = exploration.collection.info;
  // `T` alone is a letter, though many a change starts with it.
  const mayNameChange = allowsChanges(exploration.result.options) && CHANGE_NAME.test(wanted);
  const holds = ({ left, match, right, changes }: ContextRow): boolean =>
    (left + match + right).toLowerCase().includes(wanted) ||
    (mayNameChange &&
      (changes.length > 0 ? matchWords(changes, type) : ['exact']).some((word) =>
        word.toLowerCase().startsWith(wanted),
      ));
  const taken = branch ? yield* courses(exploration, branch.side) : [];
  return (row) => {
    if (wanted && !holds(row)) return false;
    if (!branch) return true;
    const course = taken[row.row];
    return course.startsWith(branch.path) && !branch.except.some((path) => course.startsWith(path));
  };
}

function historyKeys(all: Wording[], sort: HistorySort): Key[] {
  if (sort === 'paths') return all.map(({ paths }) => -paths);
  const commits = all.map(({ introduced, removed }) =>
    sort.startsWith('removed') ? removed : introduced,
  );
  if (!sort.endsWith('Date'))
    return commits.map((commit) =>
      commit?.[sort.endsWith('By') ? 'author' : 'subject'].toLowerCase(),
    );
  // Where some have no date, all go in the history's own order.
  const isDated = commits.every((commit) => !commit || isPeriod(commit.date));
  return commits.map((commit) => (commit && isDated ? timeOf(commit.date) : commit?.number));
}

export const isHistorySort = (sort: string): sort is HistorySort =>
  HISTORY_SORTS.some((known) => known === sort);

/** Counts are negated, since the largest come first. */
function* sortKeys(
  exploration: Exploration,
  sort: Exclude<Arrangement['sort'], 'count'>,
): Steps<Key[]> {
  const { result } = exploration;
  if (isHistorySort(sort)) return historyKeys(yield* wordings(exploration), sort);
  if (sort === 'left' || sort === 'right')
    return yield* exploration.mapContexts((row) => outward(row, sort, result.options));
  if (sort === 'match') return yield* exploration.mapContexts(({ match }) => match);
  if (sort === 'changes') return yield* exploration.mapContexts((row) => countEdits(row.changes));
  if (sort === 'minus') return yield* exploration.mapContexts(({ minus }) => -minus);
  const tally = exploration.tally();
  const keys: Key[] = [];
  for (let row = 0; row < result.size; row++) {
    const [figures] = yield* tally.count(result.occurrencesOf(row));
    keys.push(sort === 'records' ? -figures.samples : figures[sort]);
  }
  return keys;
}
