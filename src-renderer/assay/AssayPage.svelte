<script lang="ts">
  import { recentSpan } from '../../src-main/common/assays.ts';
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import { counted } from '../../src-main/common/words.ts';
  import Awaited from '../parts/Awaited.svelte';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import ByField from './ByField.svelte';
  import Faults from './Faults.svelte';
  import Headline from './Headline.svelte';
  import OligoVariants from './OligoVariants.svelte';
  import OverTime from './OverTime.svelte';
  import Products from './Products.svelte';
  import Rules from './Rules.svelte';
  import VerdictTable from './VerdictTable.svelte';

  let { result, assay }: { result: AssayResult; assay: number } = $props();

  const summary = $derived(result.assays[assay]);
  const evidence = resource(() => assays.ask(result, 'assayEvidence', { assay }), 'keep');
  const rows = $derived([
    { label: 'All samples', counts: summary.counts, filter: { assay } },
    ...(result.recent && summary.recent
      ? [
          {
            label: `Recent: ${recentSpan(result.recent)}`,
            counts: summary.recent,
            filter: { assay, recent: true },
          },
        ]
      : []),
  ]);
</script>

<section aria-label="Verdict">
  {#if result.assays.length > 1}
    <button
      class="link more"
      onclick={() => (assays.opened = assays.listed = undefined)}
      {@attach (button) => button.focus()}
    >
      <ArrowLeft />All {counted(result.assays.length, 'assay')}
    </button>
  {/if}
  <div class="line">
    <h2 class="line grow" aria-live="polite">
      <Headline standing={summary.standing}>{summary.assay.name}: {summary.headline}</Headline>
    </h2>
    <Rules {result} />
  </div>
  <VerdictTable label="Verdicts" heading={counted(result.samples, 'sample')} {rows} />
  {#if evidence.value?.findings.length}
    <ul aria-label="Findings">
      {#each evidence.value.findings as finding, i (i)}<li>{finding}</li>{/each}
    </ul>
  {/if}
</section>
{#if summary.counts.absent < result.samples}
  {#if result.period}<OverTime {result} {assay} />{/if}
  <ByField {result} {assay} />
{/if}
<Awaited of={evidence}>
  {#snippet children(found)}
    {#each found.oligos as oligo (`${oligo.role} ${oligo.alternative}`)}
      <OligoVariants {result} {assay} {oligo} evidence={found} />
    {/each}
    {#if found.products.length > 0}<Products {assay} evidence={found} />{/if}
    {#if found.faults.length > 0}<Faults
        {assay}
        oligos={summary.assay}
        faults={found.faults}
      />{/if}
  {/snippet}
</Awaited>

<style>
  h2 {
    font-size: 16px;
  }
  ul {
    display: grid;
    gap: 3px;
    margin-top: 4px;
    padding-left: 18px;
    list-style: disc;
    overflow-wrap: anywhere;
  }
</style>
