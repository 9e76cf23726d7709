<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import List from '@lucide/svelte/icons/list';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import type { CollectionItem } from '../../src-main/service/workspace/types.ts';
  import AssayBar from '../assay/AssayBar.svelte';
  import AssayOffers from '../assay/AssayOffers.svelte';
  import AssayPane from '../assay/AssayPane.svelte';
  import ModeSwitch from '../assay/ModeSwitch.svelte';
  import { compact } from '../format.ts';
  import IconButton from '../parts/IconButton.svelte';
  import Placeholder from '../parts/Placeholder.svelte';
  import ResultPane from '../result/ResultPane.svelte';
  import SaveButton from '../saved/SaveButton.svelte';
  import SampleOffer from '../search/SampleOffer.svelte';
  import SearchBar from '../search/SearchBar.svelte';
  import { bridge } from '../service/call.ts';
  import { assays } from '../state/assays.svelte.ts';
  import { canExport, runCommand } from '../state/commands.ts';
  import { shell } from '../state/shell.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  let { item }: { item: CollectionItem } = $props();

  async function locate(): Promise<void> {
    for (const path of await bridge.choosePaths('collection'))
      await workspace.change('relocateCollection', { id: item.id, path });
  }
</script>

<header class="line">
  <IconButton
    icon={PanelLeft}
    label="Show or hide the sidebar"
    onclick={() => runCommand('toggleSidebar')}
  />
  <h1 class="clip" title={item.path}>{item.name}</h1>
  {#if item.simulated}<span class="tag">simulated data</span>{/if}
  {#if item.info}
    {#if item.info.type === 'dna'}<ModeSwitch />{/if}
    <span class="muted clip grow">
      {item.info.type === 'dna' ? 'DNA' : item.info.type} · {compact(item.info.letters)} letters · {item
        .info.kind} index
    </span>
    <button
      class="quiet"
      onclick={() => (shell.dialog = { kind: 'import', paths: [], collection: item.id })}
    >
      <FilePlus />Add files
    </button>
    {#if !assays.shown}
      <button
        class="quiet"
        title="Check many patterns from a file"
        onclick={() => runCommand('openPanel')}
      >
        <List />Open panel
      </button>
    {/if}
    <SaveButton />
    <button class="quiet" disabled={!canExport()} onclick={() => runCommand('export')}>
      <Download />Export
    </button>
  {/if}
</header>
{#if item.info}
  {#if item.per === null}<SampleOffer collection={item.id} records={item.info.records} />{/if}
  {#if assays.shown}
    {#key item.id}<AssayBar collection={item.id} info={item.info} />{/key}
  {:else}
    {#if item.info.type === 'dna'}<AssayOffers collection={item.id} />{/if}
    {#key item.id}<SearchBar collection={item.id} info={item.info} />{/key}
    <ResultPane collection={item.id} info={item.info} />
  {/if}
  {#if assays.shown || assays.result}<AssayPane collection={item.id} />{/if}
{:else}
  <Placeholder title="This collection cannot be opened" text={item.problem ?? ''}>
    <button class="primary" onclick={locate}>Locate it…</button>
    <button onclick={() => workspace.refresh()}>Try again</button>
  </Placeholder>
{/if}

<style>
  header {
    flex: none;
    height: 46px;
    padding: 0 8px;
  }
  header > :global(button + button) {
    margin-left: -6px;
  }
  h1 {
    font-size: 15px;
  }
</style>
