import type { Collection } from '../../collection/querying/collection.ts';
import { dayOf, isFolderHistory } from '../../common/commits.ts';
import { namesOf } from '../../collection/querying/history/moment.ts';

export interface Moments {
  /** The days, as ISO dates, on which something was committed. */
  days: string[];
  /** Tags and branches, or a folder's versions, the newest first. */
  names: string[];
}

const DAY_MS = 86_400_000;

/** What a query's `at` can be set to. */
export function moments({ graph, info }: Collection): Moments {
  const { committed } = graph.tables;
  const days = [...new Set(committed.map((time) => Math.floor(time / DAY_MS)))]
    .filter((day) => !Number.isNaN(day))
    .sort((one, other) => one - other)
    .map((day) => dayOf(new Date(day * DAY_MS).toISOString()));
  const names = namesOf(graph).sort(
    ([, one], [, other]) => committed[other] - committed[one] || other - one,
  );
  const versions = isFolderHistory(info)
    ? Array.from(committed, (_, commit) => graph.describe(commit).id)
    : [];
  return { days, names: [...new Set([...names.map(([name]) => name), ...versions.reverse()])] };
}
