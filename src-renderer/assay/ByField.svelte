<script lang="ts">
  import { judgedOf, troubledOf, type VerdictCounts } from '../../src-main/common/assays.ts';
  import { tellingFirst } from '../format.ts';
  import Awaited from '../parts/Awaited.svelte';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { fieldAxis, settings } from './settings.svelte.ts';
  import ShowAll from './ShowAll.svelte';
  import VerdictTable from './VerdictTable.svelte';
  import { groupName, groupTitle, omission } from './wording.ts';

  const FIRST_ROWS = 8;
  const FIRST_FAILING = 3;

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
    const most = (count: (counts: VerdictCounts) => number): typeof rows =>
      rows
        .filter(({ counts }) => count(counts) > 0)
        .sort((a, b) => count(b.counts) - count(a.counts));
    const failing = most(({ failed }) => failed).slice(0, FIRST_FAILING);
    const first = [...new Set([...failing, ...most(troubledOf), ...most(judgedOf), ...rows])];
    return rows.filter((row) => first.indexOf(row) < FIRST_ROWS);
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
