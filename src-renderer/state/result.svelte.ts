import type { Query } from '../../src-main/analysis/exploration/types.ts';
import type { CollectionInfo } from '../../src-main/collection/querying/types.ts';
import type { Summary, Totals } from '../../src-main/service/explore/types.ts';

export interface Result extends Omit<Summary, keyof Totals> {
  query: Query;
  info: CollectionInfo;
  /** All that ever changes, so the views keep their place when the counting ends. */
  totals: Totals;
  /** Whether it came as its first rows. */
  isLarge: boolean;
}

export function createResult(summary: Summary, asked: Pick<Result, 'query' | 'info'>): Result {
  let totals = $state.raw<Totals>(summary);
  return {
    ...summary,
    ...asked,
    isLarge: summary.extent === 'first',
    get totals() {
      return totals;
    },
    set totals(counted) {
      totals = counted;
    },
  };
}
