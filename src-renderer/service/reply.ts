import { Cancelled, describeError, reviveError } from '../../src-main/common/errors.ts';
import type { Reply } from '../../src-main/service/api.ts';

export function unwrap(reply: Reply): unknown {
  if ('error' in reply) throw reviveError(reply.error);
  return reply.value;
}

/** Undefined for a cancellation, which is no news to the user. */
export function problemOf(error: unknown): string | undefined {
  return error instanceof Cancelled ? undefined : describeError(error).message;
}
