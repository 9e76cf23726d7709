<script lang="ts">
  import { judgedOf, troubledOf, type VerdictCounts } from '../../src-main/common/assays.ts';
  import { tellingFirst } from '../format.ts';
  import Awaited from '../parts/Awaited.svelte';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { fieldAxis, settings } from './settings.svelte.ts';
  import ShowAll from './ShowAll.svelte';
  import VerdictTable from './VerdictTable.svelte';
  import { FEW_NOTE, groupName, groupTitle, isFew, omission } from './wording.ts';

  const FIRST_ROWS = 8;

  let { result, assay }: { result: AssayResult; assay: number } = $props();

  const axis = $derived(fieldAxis(result));
  const field = $derived(axis?.by === 'field' ? axis.field : undefined);
  const breakdown = resource(
    () => (axis ? assays.ask(result, 'assayBreakdown', { axis }) : undefined),
    'keep',
  );
  let all = $state(false);

  const rows = $derived.by(() => {
    if (!breakdown.value) return [];
    const { axis, groups, counts } = breakdown.value;
    return groups.map(({ value }, i) => ({
      label: groupName(axis, value),
      title: groupTitle(axis, value),
      counts: counts[assay][i],
      filter: { assay, group: { axis, value } },
    }));
  });
  /** A short list must not leave out the groups in which the assay broke. */
  const shown = $derived.by(() => {
    if (all) return rows;
    const most = (count: (counts: VerdictCounts) => number, a: number, b: number): number =>
      count(rows[b].counts) - count(rows[a].counts);
    const first = [...rows.keys()]
      .sort((a, b) => most(troubledOf, a, b) || most(judgedOf, a, b))
      .slice(0, FIRST_ROWS);
    return rows.filter((_, i) => first.includes(i));
  });
</script>

<section aria-label="By field">
  <div class="line">
    <h3>By</h3>
    <select
      aria-label="Field to divide by"
      bind:value={() => field, (chosen) => (settings.field = chosen)}
    >
      {#if !axis}<option value={undefined}>a field…</option>{/if}
      {#each tellingFirst(result.info.fields) as name (name)}<option>{name}</option>{/each}
    </select>
    <span class="note">
      {shown.length < rows.length
        ? 'The groups with the most samples at risk or failed, then the largest.'
        : ''}
      {shown.some(({ counts }) => isFew(judgedOf(counts))) ? FEW_NOTE : ''}
    </span>
  </div>
  {#if field !== undefined}
    <Awaited of={breakdown}>
      {#snippet children(value)}
        <VerdictTable label="Verdicts by {field}" heading={field} rows={shown} />
        <ShowAll total={rows.length} first={FIRST_ROWS} noun="group" bind:all />
        {#if value.omitted.groups > 0}<p class="note">{omission(value)}</p>{/if}
      {/snippet}
    </Awaited>
  {/if}
</section>

<style>
  select {
    max-width: 220px;
  }
</style>
