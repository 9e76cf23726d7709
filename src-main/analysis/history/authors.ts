import type { Steps } from '../../collection/querying/tally.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { wordings } from './wordings.ts';

const MOST_AUTHORS = 200;

/** Each figure counts wordings. */
export interface Author {
  name: string;
  introduced: number;
  /** Of those introduced. */
  current: number;
  removed: number;
}

/** Who introduced and who removed the wordings, the most active first. */
export function* authors(exploration: Exploration): Steps<{ authors: Author[]; total: number }> {
  const byName = new Map<string, Author>();
  const named = (name: string): Author => {
    const author = byName.get(name) ?? { name, introduced: 0, current: 0, removed: 0 };
    byName.set(name, author);
    return author;
  };
  for (const { introduced, removed, current } of yield* wordings(exploration)) {
    if (introduced) named(introduced.author).introduced++;
    if (introduced && current) named(introduced.author).current++;
    if (removed) named(removed.author).removed++;
  }
  const all = [...byName.values()].sort(
    (one, other) => other.introduced + other.removed - one.introduced - one.removed,
  );
  return { authors: all.slice(0, MOST_AUTHORS), total: all.length };
}
