import { writeSync } from 'node:fs';
import { printable } from '../common/printable.ts';

const STANDARD_ERROR = 2;

/** A line on standard error. Names from files pass through here, so none can steer the terminal. */
export function say(line: string): void {
  show(`${printable(line)}\n`);
}

export function sayNotices(notices: readonly string[]): void {
  for (const notice of notices) say(`Note: ${notice}`);
}

export function show(text: string): void {
  try {
    writeSync(STANDARD_ERROR, text);
  } catch {
    // Nobody is listening, which is no reason to stop.
  }
}
