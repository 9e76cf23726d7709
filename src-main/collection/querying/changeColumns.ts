import { changeNames, countEdits, type Change } from '../../common/changes.ts';
import type { Cell } from '../../reports/table.ts';
import { hasEdits } from './options.ts';
import type { QueryOptions } from './types.ts';

/** How a row's match differs from the pattern. */
export function changeColumns(options: QueryOptions): {
  columns: string[];
  cells: (changes: Change[]) => Cell[];
} {
  if (hasEdits(options))
    return {
      columns: ['edits', 'changes'],
      cells: (changes) => [countEdits(changes), changeNames(changes)],
    };
  if (options.mismatches === 0) return { columns: [], cells: () => [] };
  return { columns: ['changes'], cells: (changes) => [changeNames(changes)] };
}
