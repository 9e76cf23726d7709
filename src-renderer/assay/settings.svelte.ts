import { type Period } from '../../src-main/common/assays.ts';
import type { Axis } from '../../src-main/analysis/assay/types.ts';
import type { AssayResult } from '../state/assays.svelte.ts';

/** What the user chose, kept from one assay to the next. */
export const settings: {
  period?: Period;
  field?: string;
  heatMapBy: 'field' | 'period';
  measure: 'troubled' | 'changed' | 'unsequenced';
  worstFirst: boolean;
} = $state({ heatMapBy: 'field', measure: 'troubled', worstFirst: false });

export const periodAxis = ({ period }: AssayResult): Axis | null =>
  period && (settings.period ? { by: settings.period } : period);

export function fieldAxis({ field: telling, info }: AssayResult): Axis | null {
  const field = info.fields.find((known) => known === settings.field) ?? telling;
  return field === null ? null : { by: 'field', field };
}
