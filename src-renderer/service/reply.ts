import type { Reply } from '../../src-main/service/api.ts';

export function unwrap(reply: Reply): unknown {
  if ('error' in reply)
    throw Object.assign(new Error(reply.error.message), { name: reply.error.name });
  return reply.value;
}

/** Undefined for a cancellation, which is no news to the user. */
export function problemOf(error: unknown): string | undefined {
  return error instanceof Error
    ? error.name === 'Cancelled'
      ? undefined
      : error.message
    : String(error);
}
