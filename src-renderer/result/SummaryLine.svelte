<script lang="ts">
  import { counted, grouped } from '../../src-main/common/words.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';

  let { result }: { result: Result } = $props();

  const coverage = resource(() => search.ask(result, 'coverage', {}));
  const more = $derived(result.complete ? '' : 'at least ');
</script>

<strong>{more}{counted(result.contexts, 'context')}</strong>
· {more}{counted(result.occurrences, 'occurrence')} ·
{coverage.value
  ? `${grouped(coverage.value.records)} of ${counted(coverage.value.total, 'record')}`
  : 'counting records'}
· {result.milliseconds < 1 ? '<1' : grouped(Math.round(result.milliseconds))} ms

<style>
  strong {
    color: var(--ink);
    font-weight: 600;
  }
</style>
