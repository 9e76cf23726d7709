import { printable } from '../common/printable.ts';
import { writePiece } from '../storage/writeLines.ts';
import { STANDARD_ERROR, windowsConsole } from './terminal.ts';

const CLEAR_LINE = '\r\x1b[K';
let hasStatus = false;

/** A line on standard error. Names from files pass through here, so none can steer the terminal. */
export function say(line: string): void {
  clearStatus();
  show(`${printable(line)}\n`);
}

export function sayNotices(notices: readonly string[]): void {
  for (const notice of notices) say(`Note: ${notice}`);
}

/** A line of progress, which the next one replaces. For a terminal only. */
export function showStatus(line: string): void {
  hasStatus = true;
  show(CLEAR_LINE + line);
}

export function clearStatus(): void {
  if (hasStatus) show(CLEAR_LINE);
  hasStatus = false;
}

export function show(text: string): void {
  try {
    const stream = windowsConsole(STANDARD_ERROR);
    if (stream) stream.write(text);
    else writePiece(STANDARD_ERROR, text);
  } catch {
    // Nobody is listening, which is no reason to stop.
  }
}
