import { AmbitError } from './errors.ts';

/** What V8, Node, zlib and SQLite say when the system refuses them memory or a thread. */
const REFUSALS =
  /allocation failed|out of memory|not enough memory|(could not|cannot|can't|unable to) allocate|^EAGAIN$/i;

export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && !(error instanceof AmbitError) && REFUSALS.test(error.message);
}

const LEAD = 'There is not enough memory to';

/** `task` completes "There is not enough memory to …", and `advice` is another way out. */
export function outOfMemory(task: string, advice?: string): AmbitError {
  const limit = 'If `ulimit -v` or a job limit is set, raise it.';
  return new AmbitError([`${LEAD} ${task}.`, limit, ...(advice ? [advice] : [])].join(' '));
}

/** By its words, which are all of an error that crosses between threads. */
export function tellsOfMemory(message: string): boolean {
  return message.startsWith(LEAD);
}
