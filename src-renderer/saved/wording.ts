import type { Turnover } from '../../src-main/analysis/records/roster.ts';
import { counted, grouped } from '../../src-main/common/words.ts';
import type { SavedSet } from '../../src-main/service/workspace/types.ts';

const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const timeWords = (time: string): string => TIME.format(new Date(time));

export const contentWords = ({ kind, size }: Pick<SavedSet, 'kind' | 'size'>): string =>
  counted(size, kind === 'assays' ? 'assay' : 'pattern');

export function turnoverWords({ added, removed, samples }: Turnover, unit: string): string {
  const gone = removed > 0 ? ` and ${grouped(removed)} gone` : '';
  const fresh = added > 0 ? counted(added, `new ${unit}`) : `no new ${unit}s`;
  return `${fresh}${gone}, of ${grouped(samples)} now`;
}
