<script lang="ts">
  import { counted, grouped } from '../../src-main/common/words.ts';
  import type { Coverage } from '../../src-main/service/explore/types.ts';
  import { unitOf } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';

  let { result }: { result: Result } = $props();

  const { extent, contexts, occurrences, whole, milliseconds } = $derived(result.totals);
  const coverage = resource(() =>
    extent === 'first' ? undefined : search.ask(result, 'coverage', {}),
  );
  const largest = $derived(`The ${counted(contexts, 'largest context')}`);
  const more = $derived(extent === 'all' ? '' : 'at least ');
  const allOccurrences = $derived(
    extent !== 'some' && whole !== null
      ? counted(whole, 'occurrence')
      : more + counted(occurrences, 'occurrence'),
  );

  function share({ records, total, bySample, hidden }: Coverage): string {
    const whole = bySample ? counted(bySample.total, 'sample') : counted(total, 'record');
    const unseen = hidden ? ` (+${grouped(hidden)} hidden)` : '';
    return `${grouped(bySample?.samples ?? records)}${unseen} of ${whole}`;
  }
</script>

{#if extent === 'first'}
  <strong>{largest}</strong>
  {#if whole !== null}· {allOccurrences}{/if}
  {#if !search.countProblem}· counting the rest…{/if}
{:else}
  <strong>{extent === 'largest' ? largest : more + counted(contexts, 'context')}</strong>
  · {allOccurrences} ·
  {coverage.value ? more + share(coverage.value) : `counting ${unitOf(result.query.options)}s`}
  · {milliseconds < 1 ? '<1' : grouped(Math.round(milliseconds))} ms
{/if}

<style>
  strong {
    color: var(--ink);
    font-weight: 600;
  }
</style>
