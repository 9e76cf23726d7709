<script lang="ts">
  import type { CollectionInfo } from '../../src-main/collection/querying/types.ts';
  import { capitalised, counted } from '../../src-main/common/words.ts';
  import Placeholder from '../parts/Placeholder.svelte';
  import { search } from '../state/search.svelte.ts';
  import PanelView from './PanelView.svelte';
  import ResultViews from './ResultViews.svelte';
  import SummaryLine from './SummaryLine.svelte';

  let { collection, info }: { collection: number; info: CollectionInfo } = $props();

  const tabs = $derived([...(search.panel ? (['panel'] as const) : []), ...search.views]);

  function moveTab({ key }: KeyboardEvent): void {
    const step = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
    if (step === 0) return;
    search.view = tabs[(tabs.indexOf(search.view) + step + tabs.length) % tabs.length];
    document.getElementById(`tab-${search.view}`)?.focus();
  }
</script>

<div class="line tabs">
  <div role="tablist" aria-label="Views">
    {#each tabs as view (view)}
      {@const active = view === search.view}
      <button
        id="tab-{view}"
        role="tab"
        aria-selected={active}
        tabindex={active ? 0 : -1}
        onclick={() => (search.view = view)}
        onkeydown={moveTab}
      >
        {capitalised(view)}
      </button>
    {/each}
  </div>
  <p class="grow clip number muted" role="status" aria-label="Summary">
    {#if search.result && search.view !== 'panel'}<SummaryLine result={search.result} />{/if}
  </p>
</div>
<div class="view" role="tabpanel" aria-labelledby="tab-{search.view}" aria-busy={search.busy}>
  {#if search.panel}
    <PanelView {collection} panel={search.panel} shown={search.view === 'panel'} />
  {/if}
  {#if search.view !== 'panel'}
    {#if search.result}
      <ResultViews result={search.result} />
    {:else if search.problem}
      <Placeholder title="This search did not run">
        <p class="error" role="alert">{search.problem}</p>
        <button onclick={() => search.retry()}>Try again</button>
      </Placeholder>
    {:else if search.busy}
      <Placeholder
        title="Searching…"
        text="Short patterns and long flanks have many contexts. You can keep typing."
      >
        <button onclick={() => search.stop()}>Stop</button>
      </Placeholder>
    {:else}
      <Placeholder
        title="Type a pattern"
        text="Each distinct context in these {counted(
          info.records,
          'record',
        )} is listed once, with its count."
      />
    {/if}
  {/if}
</div>

<style>
  .tabs {
    flex: none;
    padding: 0 14px 0 4px;
    border-bottom: 1px solid var(--line);
  }
  [role='tablist'] {
    display: flex;
  }
  [role='tab'] {
    height: 34px;
    padding: 0 10px;
    border: 0;
    border-bottom: 2px solid transparent;
    border-radius: 0;
    background: none;
    color: var(--muted);
  }
  [aria-selected='true'] {
    border-color: var(--accent);
    color: var(--ink);
  }
  .view {
    flex: 1;
    min-height: 0;
    display: flex;
    flex-direction: column;
  }
</style>
