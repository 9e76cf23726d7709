<script lang="ts">
  import { PERIODS } from '../../src-main/common/assays.ts';
  import type { Axis } from '../../src-main/analysis/assay/types.ts';
  import Chart from '../charts/Chart.svelte';
  import { tellingFirst } from '../format.ts';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import Figure from './Figure.svelte';
  import { MEASURES } from './measures.ts';
  import SchemeCells from './SchemeCells.svelte';
  import { schemeLayout } from './schemeLayout.ts';
  import { fieldAxis, periodAxis, settings } from './settings.svelte.ts';
  import { omission } from './wording.ts';

  let {
    result,
    order,
    open,
  }: { result: AssayResult; order: number[]; open: (assay: number) => void } = $props();

  const axis = $derived(
    settings.heatMapBy === 'field'
      ? (fieldAxis(result) ?? periodAxis(result))
      : (periodAxis(result) ?? fieldAxis(result)),
  );
  const breakdown = resource(
    async () => axis && (await assays.ask(result, 'assayBreakdown', { axis })),
    'keep',
  );
  let room = $state<{ width: number; height: number }>();
  const layout = $derived(
    schemeLayout(result, breakdown.value ?? null, room?.width ?? 0, !settings.worstFirst),
  );

  function choose(value: string): void {
    const chosen = JSON.parse(value) as Axis;
    settings.heatMapBy = chosen.by === 'field' ? 'field' : 'period';
    if (chosen.by === 'field') settings.field = chosen.field;
    else settings.period = chosen.by;
  }
</script>

<section aria-label="Heat map">
  <Figure height={layout.height}>
    <Chart
      name="Assays by group"
      hint="A click opens the assay and the cell’s samples."
      data={breakdown}
      bind:room
      width={layout.width}
      height={layout.height}
    >
      {#snippet tools()}
        <h3>Share</h3>
        <select aria-label="Share to show" bind:value={settings.measure}>
          {#each Object.entries(MEASURES) as [value, { label }] (value)}<option {value}>
              {label}
            </option>{/each}
        </select>
        <h3>by</h3>
        <select aria-label="Rows of the heat map" bind:value={() => JSON.stringify(axis), choose}>
          {#if !axis}<option value="null">a field…</option>{/if}
          {#if result.period}
            <optgroup label="Date">
              {#each PERIODS as by (by)}<option value={JSON.stringify({ by })}>{by}</option>{/each}
            </optgroup>
          {/if}
          <optgroup label="Field">
            {#each tellingFirst(result.info.fields) as field (field)}
              <option value={JSON.stringify({ by: 'field', field })}>{field}</option>
            {/each}
          </optgroup>
        </select>
      {/snippet}
      <SchemeCells {result} {layout} {order} measure={MEASURES[settings.measure]} {open} />
    </Chart>
  </Figure>
  {#if breakdown.value?.omitted.groups}<p class="note">{omission(breakdown.value)}</p>{/if}
</section>

<style>
  select {
    max-width: 180px;
    font-size: 13px;
  }
</style>
