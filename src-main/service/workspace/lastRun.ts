import manifest from '../../../package.json' with { type: 'json' };
import { lend, type ServiceParts } from '../serviceParts.ts';
import type { LastRun, SetQuestion } from './types.ts';

/**
 * A saved set's run on its collection as that is now. Only the stored question is ever run, and
 * only once for each state, so what it is compared with differs in nothing but the data.
 */
export async function lastRun(parts: ServiceParts, id: number): Promise<LastRun> {
  const { store } = parts.workspace;
  for (;;) {
    const set = store.sets.withRun(id);
    const lent = lend(parts, set.collection);
    const { generation } = lent.shared;
    const last = set.summary === null ? null : (JSON.parse(set.summary) as LastRun);
    if (last && set.generation === generation) return last;

    const argument = { question: JSON.parse(set.question) as SetQuestion, earlier: set.run };
    const { run, changes } = await parts.queries.run('rerun', argument, lent, `saved set ${id}`);
    const summary: LastRun = {
      at: new Date().toISOString(),
      version: manifest.version,
      since: last && changes && { at: last.at, version: last.version, changes },
    };
    if (store.sets.keepRun(set, { generation, run, summary: JSON.stringify(summary) }))
      return summary;
  }
}
