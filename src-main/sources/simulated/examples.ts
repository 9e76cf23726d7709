import type { Example } from './example.ts';
import { MANUAL_HISTORY } from './manualHistory.ts';
import { OUTBREAK } from './outbreak.ts';

export const EXAMPLES: Record<'outbreak' | 'history', Example> = {
  outbreak: OUTBREAK,
  history: MANUAL_HISTORY,
};
