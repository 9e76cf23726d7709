<script lang="ts">
  import type { LineageStep } from '../../src-main/analysis/history/lineage/types.ts';
  import X from '@lucide/svelte/icons/x';
  import { shortId } from '../../src-main/common/commits.ts';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import Surroundings from '../detail/Surroundings.svelte';
  import Awaited from '../parts/Awaited.svelte';
  import Chip from '../parts/Chip.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import Pager from '../parts/Pager.svelte';
  import Placeholder from '../parts/Placeholder.svelte';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import ChainCard from './ChainCard.svelte';
  import StateFilter from './StateFilter.svelte';

  let { result }: { result: Result } = $props();

  // The wording that the user came from shows, whatever the filters say.
  const filter = $derived(
    search.selected === undefined
      ? { state: search.arrangement.state, reworded: search.rewordedOnly }
      : { row: search.selected, reworded: false },
  );
  let page = $derived((void [result, filter], 0));
  const lineage = resource(() => search.ask(result, 'lineage', { filter, page }), 'keep');
  let chosen = $derived<LineageStep | undefined>(void lineage.value);
  const version = $derived(
    chosen && {
      ...chosen.occurrence,
      title: `${chosen.path}, ${chosen.change === 'removed' ? 'before' : 'at'} ${shortId(chosen.commit.id)}`,
    },
  );

  function showAll(): void {
    search.selected = undefined;
    search.arrange({ state: undefined });
  }
</script>

<div class="line tools">
  {#if search.selected === undefined}
    <StateFilter />
    <label><input type="checkbox" bind:checked={search.rewordedOnly} />Reworded only</label>
  {:else}
    <Chip text="Lineage of context #{grouped(search.selected + 1)}" onremove={showAll} />
  {/if}
  <span class="muted grow clip number">
    {#if lineage.value}
      {#if lineage.value.total < lineage.value.chains}Showing {grouped(lineage.value.total)} of{/if}
      {counted(lineage.value.chains, 'sentence')}, {grouped(lineage.value.reworded)} reworded. The most
      reworded come first.
    {/if}
  </span>
  {#if chosen}<IconButton
      icon={X}
      label="Close the version"
      onclick={() => (chosen = undefined)}
    />{/if}
</div>
<Awaited of={lineage}>
  {#snippet children(listing)}
    {#if listing.total === 0}
      <Placeholder title="No sentence meets these filters" />
    {:else}
      <div class="panes" aria-busy={lineage.pending}>
        {#key listing}
          <div class="chains" role="region" aria-label="Lineage">
            {#each listing.items as chain (chain.number)}
              <ChainCard {chain} {chosen} onchoose={(step) => (chosen = step)} />
            {/each}
          </div>
        {/key}
        {#if version}<Surroundings
            collection={result.query.collection}
            info={result.info}
            occurrence={version}
          />{/if}
      </div>
      <Pager label="Sentences" {listing} bind:page />
    {/if}
  {/snippet}
</Awaited>

<style>
  .tools {
    flex: none;
    height: 40px;
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
    font-size: 12px;
  }
  .panes {
    flex: 1;
    min-height: 0;
    display: flex;
    flex-direction: column;
  }
  .panes > :global(.surroundings) {
    width: auto;
    height: 38%;
    border-top: 1px solid var(--outline);
    border-left: 0;
  }
  .panes[aria-busy='true'] {
    opacity: 0.4;
    transition: opacity 0.2s 0.2s;
  }
  .chains {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
  }
</style>
