import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { resolveOptions } from '../../src-main/collection/querying/options.ts';
import { Service } from '../../src-main/service/service.ts';
import { scratch } from '../support/scratch.ts';

export const OWN_ORDER = { sort: 'count', reversed: false, contains: '', branch: null };

/** A service whose host saves into a scratch folder. It ends with the test. */
export function startService(home = scratch(), workerOptions = {}) {
  const events = [];
  const host = {
    emit: (event) => events.push(event),
    reveal: () => {},
    async save(name, write) {
      const path = join(scratch(), name);
      await write(path);
      return path;
    },
  };
  const service = new Service(host, home, workerOptions);
  onTestFinished(() => service.close());
  async function call(method, argument = {}, client = 'test') {
    const reply = await service.call(method, argument, client);
    if ('error' in reply) throw new Error(reply.error.message);
    return reply.value;
  }
  const queryOf = (path, pattern, options = {}) => ({
    collection: service.request(path),
    pattern,
    options: resolveOptions(options, 'dna'),
  });
  return { service, call, events, home, queryOf };
}
