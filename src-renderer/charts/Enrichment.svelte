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

  const ROW = 34;
  const SECTION = 210;

  let {
    comparison,
    names,
    unit,
    width,
  }: { comparison: Comparison; unit: string; names: string[]; width: number } = $props();

  const x = $derived(scaleLinear([0, 1], [380, width - 70]));
  const { sizes, enriched } = $derived(comparison);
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
  at={2 * SECTION + 36}
  gridTo={40}
  range={x.range()}
  ticks={x.ticks(5).map((tick) => [x(tick), `${Math.round(tick * 100)}%`])}
  title="Share of the group’s {unit}s that hold the context"
/>
{#each enriched as contexts, side (side)}
  <g transform="translate(0,{34 + side * SECTION})">
    <text x="14" y="18" font-weight="600">More common in {shortened(names[side], 36)}</text>
    {#each contexts as context, i (context.row)}
      {@const { row, tip, records } = context}
      <g
        transform="translate(0,{28 + i * ROW})"
        {...mark(
          [
            tip,
            ...names.map(
              (name, group) =>
                `${name}: ${grouped(records[group])} of ${counted(sizes[group], unit)}`,
            ),
          ].join('\n'),
          () => (search.selected = row),
        )}
      >
        <rect
          {width}
          height={ROW}
          fill={row === search.selected ? 'var(--selected)' : 'transparent'}
        />
        <g transform="translate(14,0)"><ContextKey {context} width={350} /></g>
        {#each records as count, group (group)}
          {@const end = x(count / (sizes[group] || 1))}
          <rect
            x={x(0)}
            y={5 + group * 13}
            width={end - x(0)}
            height="11"
            fill={seriesColour(group)}
          />
          <text class="muted" x={end + 5} y={14 + group * 13} font-size="11">
            {percent(count, sizes[group])}
          </text>
        {/each}
      </g>
    {:else}
      <text class="muted" x="14" y="48">No context is.</text>
    {/each}
  </g>
{/each}
