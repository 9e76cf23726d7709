<script lang="ts">
  import { counted } from '../../src-main/common/words.ts';
  import { tellingFirst, unitOf } from '../format.ts';
  import Authors from '../history/Authors.svelte';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Chart from './Chart.svelte';
  import Enrichment from './Enrichment.svelte';
  import HeatMap, { heatMapHeight, heatMapWidth } from './HeatMap.svelte';
  import { namingHint } from './marks.ts';
  import { withSeveral } from './remainders.ts';

  const TELLING_FIELDS = [/clade|lineage/i, /author|contributor/i, /country|region/i];

  let { result }: { result: Result } = $props();

  const fields = $derived(tellingFirst(result.info.fields));
  const unit = $derived(unitOf(result.query.options));
  const field = $derived(
    fields.find((name) => name === search.groupField) ??
      TELLING_FIELDS.flatMap((telling) => fields.filter((name) => telling.test(name)))[0] ??
      fields[0],
  );
  let room = $state<{ width: number; height: number }>();
  const { comparing } = $derived(search);
  const pinned = $derived(search.pinned?.row);
  const naming = $derived(result.info.type === 'text' ? '' : namingHint(pinned));
  // Every later version holds what an author's edit left alone, so shares of versions say nothing of authors.
  const isAuthors = $derived(result.info.history && /^(author|contributor)$/.test(field));
  const heatMap = resource(() =>
    isAuthors ? undefined : search.ask(result, 'heatMap', { field, pinned }),
  );
  const groups = $derived(heatMap.value?.groups.map(({ value }) => value) ?? []);
  const [one, other] = $derived(
    [0, 1].map((i) => groups.find((group) => group === search.comparedGroups[i]) ?? groups[i]),
  );
  const comparison = resource(() =>
    comparing && other !== undefined
      ? search.ask(result, 'comparison', { field, groups: [one, other], pinned })
      : undefined,
  );
</script>

{#snippet options()}
  {#each groups as group (group)}<option value={group}>{group || '(none)'}</option>{/each}
{/snippet}

{#snippet fieldChoice()}
  <select
    aria-label="Group by"
    value={field}
    onchange={({ currentTarget }) => (search.groupField = currentTarget.value)}
  >
    {#each fields as name (name)}<option>{name}</option>{/each}
  </select>
{/snippet}

{#snippet tools()}
  {@render fieldChoice()}
  <label>
    <input
      type="checkbox"
      bind:checked={search.comparing}
      disabled={groups.length < 2 && !comparing}
    />Compare two groups
  </label>
  {#if comparing}
    <select
      aria-label="First group"
      bind:value={() => one, (group) => (search.comparedGroups[0] = group)}
    >
      {@render options()}
    </select>
    <select
      aria-label="Second group"
      bind:value={() => other, (group) => (search.comparedGroups[1] = group)}
    >
      {@render options()}
    </select>
  {/if}
{/snippet}

{#if isAuthors}
  <Authors {result} tools={fieldChoice} />
{:else if comparing && groups.length !== 1}
  <Chart name="Comparison" hint={naming} data={comparison} bind:room height={580} {tools}>
    {#snippet children(value)}<Enrichment
        comparison={value}
        {unit}
        names={[one, other].map((name) => name || '(none)')}
        width={room?.width ?? 0}
      />{/snippet}
  </Chart>
{:else}
  {@const hidden = (heatMap.value?.groupCount ?? 0) - groups.length}
  {@const several = withSeveral(heatMap.value?.groups ?? [], unit)}
  {@const width = Math.max(room?.width ?? 0, heatMap.value ? heatMapWidth(heatMap.value) : 0)}
  <Chart
    name="Groups"
    hint="The most common contexts in each group, largest first. {naming}"
    remarks={[
      hidden > 0 && `Left out: ${counted(hidden, 'smaller group')}.`,
      several && `${several} counts in each column, so a row can pass 100%.`,
      heatMap.value?.straddling &&
        'A sample with records in several groups counts in each, by its records there.',
    ]}
    data={heatMap}
    bind:room
    {width}
    height={heatMapHeight(groups.length)}
    {tools}
  >
    {#snippet children(value)}<HeatMap heatMap={value} {field} {unit} {width} />{/snippet}
  </Chart>
{/if}

<style>
  select {
    max-width: 190px;
  }
</style>
