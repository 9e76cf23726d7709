<script lang="ts">
  import Undo from '@lucide/svelte/icons/undo-2';
  import { assays } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import VerdictTable, { type VerdictRow } from './VerdictTable.svelte';
  import { ROLE_LABELS } from './wording.ts';

  const { result, trials } = $derived(assays);
  const { assay, oligo, before } = $derived(trials[trials.length - 1]);
  // Judged anew, since the filters or the collection may have changed since the trial began.
  const replaced = resource(() => {
    const asked = assays.progress === undefined && result;
    return asked ? assays.ask(asked, 'assayOverview', { assays: [before[assay]] }) : undefined;
  });
  const rows = $derived.by((): VerdictRow[] => {
    const [old, now] = [replaced.value?.assays[0], result?.assays[assay]];
    if (!old || !now) return [];
    const ofAll = [
      { label: 'Before', counts: old.counts },
      { label: 'With it', counts: now.counts, filter: { assay } },
    ];
    if (!old.recent || !now.recent) return ofAll;
    return [
      ...ofAll,
      { label: 'Recent, before', counts: old.recent },
      { label: 'Recent, with it', counts: now.recent, filter: { assay, recent: true } },
    ];
  });
</script>

<div class="trial" role="group" aria-label="Trial">
  <div class="line">
    <span class="grow" role="status">
      Trying <strong class="mono">{oligo.suggested}</strong> as the {ROLE_LABELS[
        oligo.role
      ].toLowerCase()}
      of {before[assay].name}, in place of <span class="mono">{oligo.sequence}</span>.
    </span>
    <button onclick={() => (assays.trials = [])}>Keep</button>
    <button onclick={() => assays.undo()} {@attach (button) => button.focus()}><Undo />Undo</button>
  </div>
  {#if rows.length > 0}<VerdictTable
      label="Before and with the suggestion"
      heading="Samples"
      {rows}
    />{/if}
</div>

<style>
  .trial {
    flex: none;
    padding: 6px 14px;
    border-bottom: 1px solid var(--outline);
    background: var(--selected);
  }
  .grow {
    font-size: 12px;
    overflow-wrap: anywhere;
  }
</style>
