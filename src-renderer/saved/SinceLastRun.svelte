<script lang="ts">
  import type { Snippet } from 'svelte';
  import { search } from '../state/search.svelte.ts';
  import { sets } from './sets.svelte.ts';
  import type { WatchedRun } from './watchRun.svelte.ts';
  import { timeWords, turnoverWords } from './wording.ts';

  /** `children` tells the changes, where there is a run to compare with. */
  let { watched, children }: { watched: WatchedRun; children: Snippet } = $props();

  const LIST = new Intl.ListFormat('en-GB');
  const set = $derived(sets.shown?.set);
  const { differing, run } = $derived(watched);
</script>

{#if set}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <section aria-label="Since the last run" aria-busy={run.pending} tabindex="0">
    {#if differing.length > 0}
      <div class="line">
        <p class="grow">
          This differs from the saved “{set.name}” in its {LIST.format(differing)}, so it is not
          compared with the last run.
        </p>
        <button onclick={() => sets.restore(set)}>Back to the saved</button>
        <button onclick={() => sets.offerSave(true)}>Update…</button>
      </div>
    {:else if run.problem}
      <p class="error" role="alert">The last run is kept, as this one failed. {run.problem}</p>
    {:else if !run.value}
      <p class="muted">
        {run.pending ? 'Keeping this run of' : 'Saved as'} “{set.name}”{run.pending ? '…' : '.'}
      </p>
    {:else if run.value.since}
      {@const { at, version, changes } = run.value.since}
      <details open>
        <summary>
          <strong>Since the run of {timeWords(at)}:</strong>
          {turnoverWords(changes, search.unit)}.
          {#if version !== run.value.version}
            That run was by Ambit {version}, whose rules may differ.
          {/if}
        </summary>
        {@render children()}
      </details>
    {:else}
      <p class="muted">
        Saved, and first run on {timeWords(run.value.at)}. After files are added, what changed is
        shown here.
      </p>
    {/if}
    {#if set.note}<p class="muted note">{set.note}</p>{/if}
  </section>
{/if}

<style>
  section {
    flex: none;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    max-height: 34vh;
    padding: 6px 14px;
    overflow: auto;
    border-block: 1px solid var(--line);
    background: var(--panel);
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  summary {
    cursor: pointer;
  }
  details > :global(:not(summary)) {
    margin: 3px 0 0 12px;
  }
  .note {
    white-space: pre-wrap;
  }
</style>
