<script lang="ts">
  import type { MapSummary } from '../../src-main/analysis/genes/types.ts';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import Chip from '../parts/Chip.svelte';
  import { search } from '../state/search.svelte.ts';
  import type { MapState } from './mapState.svelte.ts';
  import { rowName, summaryOf, type Terms } from './wording.ts';

  interface Props {
    map: MapState;
    summary: MapSummary;
    terms: Terms;
    contexts: number;
  }
  let { map, summary, terms, contexts }: Props = $props();

  const [headline, rest] = $derived(summaryOf(summary, terms));
  const progress = $derived(
    summary.clustered < contexts
      ? `the first ${grouped(summary.clustered)} of ${counted(contexts, 'context')}`
      : `${grouped(summary.compared)} of ${counted(summary.clusters, 'cluster')} compared`,
  );
</script>

<div class={['line', { partial: !summary.isDone }]}>
  <p class="grow" role="status" aria-label="Surroundings in the map" aria-busy={map.pending}>
    {#if summary.isDone}
      <strong>{headline}</strong><span class="muted">{rest}</span>
    {:else}
      <strong>{counted(summary.clusters, 'cluster')} so far</strong>: {progress}{map.stopped
        ? '.'
        : '…'}
    {/if}
  </p>
  {#if !summary.isDone}
    <button class="quiet" onclick={() => (map.stopped = !map.stopped)}>
      {map.stopped ? 'Go on' : 'Stop'}
    </button>
  {/if}
  {#if search.pinned}
    <Chip
      text="Compared with {rowName(search.pinned.row)}"
      onremove={() => (search.pinned = undefined)}
    />
  {/if}
</div>

<style>
  div {
    flex: none;
    min-height: 28px;
    padding: 0 8px 0 14px;
    font-size: 12px;
  }
  .partial {
    background: var(--warning);
  }
  strong {
    font-size: 13px;
    font-weight: 600;
  }
</style>
