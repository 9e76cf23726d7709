<script lang="ts">
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import CommitSummary from './CommitSummary.svelte';

  let { result, row }: { result: Result; row: number } = $props();

  const lifespan = resource(() => search.ask(result, 'lifespan', { row }));

  function showLineage(): void {
    search.show('lineage');
    document.getElementById('tab-lineage')?.focus();
  }
</script>

<div>
  {#if lifespan.value?.introduced}
    {@const { introduced, removed, current } = lifespan.value}
    <CommitSummary heading="Introduced" commit={introduced} />
    {#if removed}
      <CommitSummary heading="Removed" commit={removed} />
    {:else}
      <p>{current ? 'Still in a current version' : 'Never removed, but only on another branch'}</p>
    {/if}
    <button onclick={showLineage}>Show its lineage</button>
  {/if}
</div>

<style>
  div {
    flex: none;
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
    align-items: center;
    gap: 16px;
    height: 46px;
    padding: 0 8px 0 14px;
    border-bottom: 1px solid var(--line);
    font-size: 12px;
  }
</style>
