<script lang="ts">
  import { counted, grouped } from '../../src-main/common/words.ts';
  import Placeholder from '../parts/Placeholder.svelte';
  import SavedAssays from '../saved/SavedAssays.svelte';
  import { assays } from '../state/assays.svelte.ts';
  import './assay.css';
  import AssayPage from './AssayPage.svelte';
  import Notices from '../parts/Notices.svelte';
  import { openAssayFile } from './reading.ts';
  import SampleList from './SampleList.svelte';
  import SetPage from './SetPage.svelte';
  import TrialStrip from './TrialStrip.svelte';

  let { collection }: { collection: number } = $props();

  const { result, progress, list } = $derived(assays);
  const busy = $derived(progress !== undefined);
  const opened = $derived(result?.assays.length === 1 ? 0 : assays.opened);
</script>

<!-- Hidden and not removed, so that the way back from the contexts leads to the same place. -->
<div class="assays" hidden={!assays.shown} aria-busy={busy}>
  {#if assays.shown}<SavedAssays />{/if}
  <Notices notices={[...new Set([...assays.notices, ...(result?.notices ?? [])])]} />
  {#if assays.trials.length > 0}<TrialStrip />{/if}
  <div class="pages">
    {#if result?.samples === 0}
      <Placeholder title="The filters leave no sample">
        <button onclick={() => (assays.where = [])}>Remove the filters</button>
      </Placeholder>
    {:else if result}
      {#if result.assays.length > 1}
        <div class="page" hidden={opened !== undefined} inert={busy}><SetPage {result} /></div>
      {/if}
      {#if opened !== undefined}
        {#key opened}<div class="page" inert={busy}>
            <AssayPage {result} assay={opened} />
          </div>{/key}
      {/if}
    {:else if assays.problem}
      <Placeholder
        title={list.length > 1 ? 'These assays were not checked' : 'This assay was not checked'}
      >
        <p class="error" role="alert">{assays.problem}</p>
        <button onclick={() => assays.retry()}>Try again</button>
      </Placeholder>
    {:else if !busy}
      <Placeholder
        title="Is the assay still good?"
        text="Type its two primers and any probe, or open a file of assays or a primer scheme. Each sample gets a verdict, with the letters behind it."
      >
        <button onclick={() => openAssayFile(collection)}>Open a scheme or a list…</button>
      </Placeholder>
    {/if}
    {#if progress !== undefined}
      <div class="line running">
        <span>
          {list.length > 1
            ? `Checked ${grouped(progress)} of ${counted(list.length, 'assay')}`
            : 'Checking…'}
        </span>
        {#if list.length > 1}<progress aria-label="Checking" value={progress} max={list.length}
          ></progress>{/if}
        <button onclick={() => assays.stop()}>Stop</button>
      </div>
    {/if}
  </div>
  {#if result && assays.listed}
    {#key assays.listed}<SampleList {result} {...assays.listed} />{/key}
  {/if}
</div>

<style>
  .assays:not([hidden]),
  .pages {
    position: relative;
    flex: 1;
    min-height: 0;
    display: flex;
    flex-direction: column;
  }
  .page:not([hidden]) {
    position: relative;
    flex: 1;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 24px;
    padding: 14px 14px 28px;
    overflow-y: auto;
  }
  .page[inert] {
    opacity: 0.35;
  }
  .running {
    position: absolute;
    top: 35%;
    align-self: center;
    gap: 12px;
    padding: 10px 14px;
    border: 1px solid var(--outline);
    border-radius: 10px;
    background: var(--paper);
    font-variant-numeric: tabular-nums;
  }
  progress {
    width: 200px;
  }
</style>
