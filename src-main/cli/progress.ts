import { isatty } from 'node:tty';
import type { BuildProgress } from '../collection/importing/types.ts';
import type { QueryControl } from '../collection/querying/types.ts';
import { counted, grouped, size } from '../common/words.ts';
import { showStatus } from './messages.ts';
import { STANDARD_ERROR } from './terminal.ts';

const INTERVAL_MS = 100;
/** A query that ends sooner shows nothing. */
const QUIET_MS = 700;

/** Undefined where nobody is watching. */
export function buildProgress(): ((progress: BuildProgress) => void) | undefined {
  if (!isatty(STANDARD_ERROR)) return undefined;
  let shown = { stage: '', at: 0 };
  return ({ stage, records, letters, fraction, memory }) => {
    if (stage === shown.stage && Date.now() - shown.at < INTERVAL_MS) return;
    shown = { stage, at: Date.now() };
    const share = fraction === undefined ? '' : ` (${Math.round(fraction * 100)}% of the input)`;
    const peak = stage === 'indexing' && memory ? `, in up to ${size(memory)}` : '';
    showStatus(
      `${stage}: ${counted(records, 'record')}, ${counted(letters, 'letter')}${share}${peak}`,
    );
  };
}

/** Undefined where nobody is watching. `rowsWritten` says how far the output is. */
export function queryProgress(
  patterns: number,
  rowsWritten: () => number,
): QueryControl | undefined {
  if (!isatty(STANDARD_ERROR)) return undefined;
  const progress = { pattern: 0, contexts: 0 };
  const started = Date.now();
  let due = started + QUIET_MS;
  function checkpoint(): void {
    const now = Date.now();
    if (now < due) return;
    due = now + INTERVAL_MS;
    const parts = [
      patterns > 1 && `pattern ${grouped(progress.pattern)} of ${grouped(patterns)}`,
      progress.contexts > 0 && counted(progress.contexts, 'context'),
      rowsWritten() > 0 && counted(rowsWritten(), 'row'),
      `${Math.round((now - started) / 1000)} s`,
    ];
    showStatus(`searching: ${parts.filter(Boolean).join(', ')}`);
  }
  return { checkpoint, progress };
}
