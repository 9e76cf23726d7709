import { AmbitError, UsageError } from '../../common/errors.ts';
import type { ReadOptions } from '../records.ts';

/** A history is always text, so any other type, asked for or appended to, is refused. */
export function requireText(source: string, { type, expectedType }: ReadOptions): void {
  if (type !== undefined && type !== 'text') {
    throw new UsageError(`${source}: a version history is read as text, not as ${type}.`);
  }
  if (expectedType !== undefined && expectedType !== 'text') {
    throw new AmbitError(
      `${source}: a version history is text, but the collection holds ${expectedType}.`,
    );
  }
}
