/** Bad data or a failure, worded for the user: it names the file, the place and the cause. */
export class AmbitError extends Error {
  override name = 'AmbitError';
}

/** A request that is wrong in itself, whatever the data. */
export class UsageError extends AmbitError {
  override name = 'UsageError';
}

export class Cancelled extends AmbitError {
  override name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

/** Whether an error tells of bad data, which a caller may go on without, and not of a bug or a cancel. */
export function isFault(error: unknown): error is AmbitError {
  return error instanceof AmbitError && !(error instanceof Cancelled);
}

/** What survives a thread or process boundary of an error. */
export interface ErrorData {
  name: string;
  message: string;
}

export function describeError(error: unknown): ErrorData {
  return error instanceof Error
    ? { name: error.name, message: error.message }
    : { name: 'Error', message: String(error) };
}

export function reviveError({ name, message }: ErrorData): Error {
  if (name === 'Cancelled') return new Cancelled();
  return name === 'UsageError' ? new UsageError(message) : new AmbitError(message);
}
