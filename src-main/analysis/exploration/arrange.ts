import { compareCodePoints } from '../../engine/query/spelling.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { Exploration } from './exploration.ts';
import { outward } from './flanks.ts';
import type { Arrangement, ContextRow } from './types.ts';

/** The rows to show, in order; undefined where that is all of them in their own order. */
export function* arrange(
  exploration: Exploration,
  arrangement: Arrangement,
): Steps<number[] | undefined> {
  const { sort, reversed, contains, branch } = arrangement;
  if (sort === 'count' && !reversed && contains === '' && !branch) return undefined;
  return yield* exploration.remember('arrangement', arrangement, function* () {
    const kept = yield* exploration.mapContexts(filterOf(exploration, arrangement));
    const rows = [...kept.keys()].filter((row) => kept[row]);
    if (sort === 'count') return reversed ? rows.reverse() : rows;
    const keys = yield* exploration.remember('sortKeys', sort, () => sortKeys(exploration, sort));
    const sign = reversed ? -1 : 1;
    return rows.sort((one, other) => {
      const [a, b] = [keys[one], keys[other]];
      return sign * (typeof a === 'string' ? compareCodePoints(a, String(b)) : a - Number(b));
    });
  });
}

function filterOf(
  { result }: Exploration,
  { contains, branch }: Arrangement,
): (row: ContextRow) => boolean {
  const wanted = contains.toLowerCase();
  return (row) => {
    if (wanted && !(row.left + row.match + row.right).toLowerCase().includes(wanted)) return false;
    if (!branch) return true;
    const flank = outward(row, branch.side, result.options);
    return flank.startsWith(branch.path) && !branch.except.some((path) => flank.startsWith(path));
  };
}

/** Numbers are negated, since the largest come first. */
function* sortKeys(
  exploration: Exploration,
  sort: Exclude<Arrangement['sort'], 'count'>,
): Steps<(string | number)[]> {
  const { result } = exploration;
  if (sort === 'left' || sort === 'right')
    return yield* exploration.mapContexts((row) => outward(row, sort, result.options));
  if (sort === 'match') return yield* exploration.mapContexts(({ match }) => match);
  if (sort === 'minus') return yield* exploration.mapContexts(({ minus }) => -minus);
  const tally = exploration.tally();
  const keys: (string | number)[] = [];
  for (let row = 0; row < result.size; row++) {
    const [figures] = yield* tally.count(result.occurrencesOf(row));
    keys.push(sort === 'records' ? -figures.samples : figures[sort]);
  }
  return keys;
}
