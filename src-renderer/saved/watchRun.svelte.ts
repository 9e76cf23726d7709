import type { LastRun } from '../../src-main/service/workspace/types.ts';
import { call } from '../service/call.ts';
import { resource, type Resource } from '../state/resource.svelte.ts';
import { search } from '../state/search.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { differences } from './differences.ts';
import { sets } from './sets.svelte.ts';

export interface WatchedRun {
  /** What sets the view apart from its saved set. With any, nothing is run or compared. */
  readonly differing: string[];
  readonly run: Resource<LastRun>;
}

/** Keeps the saved set in view, if it is of this kind, run on its collection as that changes. */
export function watchRun(
  kind: 'assays' | 'panel',
  isReady: () => boolean = () => true,
): WatchedRun {
  const id = $derived(sets.shown?.question.kind === kind ? sets.shown.set?.id : undefined);
  const generation = $derived(search.item?.generation);
  const saved = resource(() => {
    void [sets.revision, generation];
    return id === undefined ? undefined : call('readSet', { id });
  });
  const differing = $derived(
    saved.value && sets.shown ? differences(saved.value, sets.shown.question) : [],
  );
  const mayRun = $derived(differing.length === 0 && isReady());
  const run = resource(() =>
    id !== undefined && saved.value && mayRun
      ? call('runSet', { id }).finally(() => workspace.refresh())
      : undefined,
  );
  return {
    get differing() {
      return differing;
    },
    run,
  };
}
