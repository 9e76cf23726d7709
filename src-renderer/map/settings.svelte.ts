import type { MapQuestion } from '../../src-main/analysis/genes/types.ts';

/** What the user chose for the map. It outlasts a search. */
export const settings: Pick<MapQuestion, 'percent' | 'order' | 'field'> = $state({
  percent: 95,
  order: 'count',
  field: undefined,
});
