import { UsageError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { grouped } from '../../../common/words.ts';

/** A part of a pattern, and where it starts, from 0. */
export interface Part {
  text: string;
  at: number;
}

export function refusal({ text, at }: Part, cause: string): UsageError {
  const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
  return new UsageError(`The pattern has ${shown} at position ${at + 1}, ${cause}.`);
}

export function requireWithinLimit(letters: number): void {
  if (letters <= LIMITS.patternLetters) return;
  const count = Number.isSafeInteger(letters) ? grouped(letters) : 'too many';
  throw new UsageError(
    `The pattern has ${count} letters; the limit is ${grouped(LIMITS.patternLetters)}.`,
  );
}

export const VARIABLE_GAP = 'a repeat of variable length. Search each length as its own pattern';

/** For dots, dashes and digits, which people also write for places that any letter may fill. */
export function droppedNotice(dropped: string, anyLetter: string): string {
  if (/\d/.test(dropped)) return 'Dropped digits from a pattern.';
  const what = dropped.includes('-') ? 'dashes' : dropped.includes('~') ? 'tildes' : 'dots';
  return `Dropped ${what} from a pattern; for a place that any letter may fill, write ${anyLetter}.`;
}
