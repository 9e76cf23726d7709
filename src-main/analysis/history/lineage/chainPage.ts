import type { Steps } from '../../../collection/querying/tally.ts';
import type { Exploration } from '../../exploration/exploration.ts';
import { Lineage, type Listed } from './lineage.ts';
import type { Chain } from './types.ts';

const PAGE_CHAINS = 20;

export interface ChainFilter {
  state?: 'current' | 'gone';
  reworded: boolean;
  /** Keeps the chains that have this row's wording. */
  row?: number;
}

export interface ChainPage {
  /** Of those that the filter keeps. */
  total: number;
  size: number;
  items: (Chain & { number: number })[];
  /** Of all. */
  chains: number;
  reworded: number;
}

export function* lineage(
  exploration: Exploration,
  { filter, page }: { filter: ChainFilter; page: number },
): Steps<ChainPage> {
  const { collection, result, control } = exploration;
  const all = yield* exploration.remember('lineage', null, () =>
    Lineage.of(collection, result, control),
  );
  const context = filter.row === undefined ? undefined : exploration.row(filter.row);
  const keeps = ({ state, rewordings, stages }: Listed): boolean =>
    (filter.state === undefined || (state === 'current') === (filter.state === 'current')) &&
    (!filter.reworded || rewordings > 0) &&
    (!context || stages.some((stage) => all.has(stage, context, result.options)));
  const { outlines } = all;
  const kept = [...outlines.keys()].filter((i) => keeps(outlines[i]));
  const items: ChainPage['items'] = [];
  for (const i of kept.slice(page * PAGE_CHAINS, (page + 1) * PAGE_CHAINS)) {
    items.push({ number: i + 1, ...all.spell(outlines[i]) });
    yield;
  }
  const reworded = outlines.filter(({ rewordings }) => rewordings > 0).length;
  return { total: kept.length, size: PAGE_CHAINS, items, chains: outlines.length, reworded };
}
