<script lang="ts">
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Assay, VerdictCounts } from '../../src-main/common/assays.ts';
  import { percent } from '../../src-main/common/words.ts';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import VerdictTable from './VerdictTable.svelte';
  import { ROLE_LABELS } from './wording.ts';

  const { result, trials } = $derived(assays);
  const { assay, oligo, before } = $derived(trials[trials.length - 1]);
  // Judged anew, since the filters or the collection may have changed since the trial began.
  const compared = resource(() => {
    const asked = assays.progress === undefined && result;
    return asked
      ? Promise.all([before, asked.question.assays].map((list) => figuresOf(asked, list[assay])))
      : undefined;
  }, 'keep');

  async function figuresOf(
    asked: AssayResult,
    one: Assay,
  ): Promise<{ counts: VerdictCounts; exact: string }> {
    const [summary] = (await assays.ask(asked, 'assayOverview', { assays: [one] })).assays;
    const { oligos, judged } = await assays.ask(asked, 'assayEvidence', {
      assays: [one],
      assay: 0,
    });
    const { exact = 0 } = oligos.find(({ role }) => role === oligo.role) ?? {};
    return { counts: summary.recent ?? summary.counts, exact: percent(exact, judged) };
  }
</script>

<div class="trial" role="group" aria-label="Trial">
  <div class="line">
    <span class="grow" role="status">
      Trying <strong class="mono">{oligo.suggested}</strong> as the {ROLE_LABELS[
        oligo.role
      ].toLowerCase()}
      of {before[assay].name}, in place of <span class="mono">{oligo.sequence}</span>.
      {#if compared.value}Its site is exact in <strong>{compared.value[1].exact}</strong> of all
        judged samples, against {compared.value[0].exact} before.{/if}
    </span>
    <button onclick={() => (assays.trials = [])}>Keep</button>
    <button onclick={() => assays.undo()} {@attach (button) => button.focus()}><Undo />Undo</button>
  </div>
  {#if compared.value}
    {@const [old, now] = compared.value}
    {@const recent = Boolean(result?.recent)}
    <VerdictTable
      label="Before and with the suggestion"
      heading={recent ? 'Recent samples' : 'All samples'}
      rows={[
        { label: 'Before', counts: old.counts },
        {
          label: 'With it',
          title: recent ? 'Recent samples' : 'All samples',
          counts: now.counts,
          filter: { assay, recent },
        },
      ]}
    />
  {:else if compared.problem}
    <p class="error" role="alert">{compared.problem}</p>
  {/if}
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
