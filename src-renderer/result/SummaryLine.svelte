<script lang="ts">
  import { counted, grouped } from '../../src-main/common/words.ts';
  import type { Coverage } from '../../src-main/service/explore/types.ts';
  import { unitOf } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';

  let { result }: { result: Result } = $props();

  const coverage = resource(() => search.ask(result, 'coverage', {}));
  const more = $derived(result.complete ? '' : 'at least ');

  function share({ records, total, bySample }: Coverage): string {
    return bySample
      ? `${grouped(bySample.samples)} of ${counted(bySample.total, 'sample')}`
      : `${grouped(records)} of ${counted(total, 'record')}`;
  }
</script>

<strong>{more}{counted(result.contexts, 'context')}</strong>
· {more}{counted(result.occurrences, 'occurrence')} ·
{coverage.value ? share(coverage.value) : `counting ${unitOf(result.query.options)}s`}
· {result.milliseconds < 1 ? '<1' : grouped(Math.round(result.milliseconds))} ms

<style>
  strong {
    color: var(--ink);
    font-weight: 600;
  }
</style>
