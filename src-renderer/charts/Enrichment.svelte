<script lang="ts">
  import { scaleLinear } from 'd3';
  import type { Comparison } from '../../src-main/analysis/charts/groups.ts';
  import { seriesColour } from '../colours.ts';
  import { counted, grouped, percent } from '../../src-main/common/words.ts';
  import { shortened } from '../format.ts';
  import { search } from '../state/search.svelte.ts';
  import Axis from './Axis.svelte';
  import ContextKey from './ContextKey.svelte';
  import Legend from './Legend.svelte';
  import { mark } from './marks.ts';
  import { HIDDEN, LACKING } from './remainders.ts';

  const ROW = 34;
  const SECTION = 210;

  let {
    comparison,
    names,
    unit,
    width,
  }: { comparison: Comparison; unit: string; names: string[]; width: number } = $props();

  const x = $derived(scaleLinear([0, 1], [380, width - 70]));
  const { sizes, enriched, lacking, hidden } = $derived(comparison);
  const remainders = $derived([
    { label: LACKING.label, records: lacking },
    ...(hidden.some(Boolean) ? [{ label: HIDDEN.label, records: hidden }] : []),
  ]);
  const top = $derived(34 + remainders.length * ROW);

  const describe = (title: string, records: number[]): string =>
    [
      title,
      ...names.map((name, i) => `${name}: ${grouped(records[i])} of ${counted(sizes[i], unit)}`),
    ].join('\n');
</script>

<Legend
  x={380}
  y={16}
  items={names.map((name, i) => ({
    label: `${shortened(name, 18)} (${grouped(sizes[i])})${' '.repeat(i)}`,
    colour: seriesColour(i),
  }))}
/>
<Axis
  side="bottom"
  at={top + 2 * SECTION + 2}
  gridTo={40}
  range={x.range()}
  ticks={x.ticks(5).map((tick) => [x(tick), `${Math.round(tick * 100)}%`])}
  title="Share of the group’s {unit}s"
/>
{#each enriched as contexts, side (side)}
  <g transform="translate(0,{top + side * SECTION})">
    <text x="14" y="18" font-weight="600">More common in {shortened(names[side], 36)}</text>
    {#each contexts as context, i (context.row)}
      {@const { row, tip, records } = context}
      <g
        transform="translate(0,{28 + i * ROW})"
        {...mark(describe(tip, records), () => (search.selected = row))}
      >
        <rect
          {width}
          height={ROW}
          fill={row === search.selected ? 'var(--selected)' : 'transparent'}
        />
        {@render bars(context, records)}
      </g>
    {:else}
      <text class="muted" x="14" y="48">No context is.</text>
    {/each}
  </g>
{/each}
{#each remainders as { label, records }, i (label)}
  <g transform="translate(0,{34 + i * ROW})" {...mark(describe(label, records))}>
    {@render bars({ label, note: '' }, records)}
  </g>
{/each}

{#snippet bars(context: { label: string; note: string }, records: number[])}
  <g transform="translate(14,0)"><ContextKey {context} width={350} /></g>
  {#each records as count, group (group)}
    {@const end = x(count / (sizes[group] || 1))}
    <rect x={x(0)} y={5 + group * 13} width={end - x(0)} height="11" fill={seriesColour(group)} />
    <text class="muted" x={end + 5} y={14 + group * 13} font-size="11">
      {percent(count, sizes[group])}
    </text>
  {/each}
{/snippet}
