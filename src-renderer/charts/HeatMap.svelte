<script lang="ts" module>
  import ContextKey, { KEY_ROW } from './ContextKey.svelte';

  const TOP = 58;
  const ROW = 22;

  export const heatMapHeight = (groups: number): number =>
    TOP + Math.max(groups * ROW, 40 + 10 * KEY_ROW) + 12;
</script>

<script lang="ts">
  import { scaleBand, scaleLinear } from 'd3';
  import type { HeatMap } from '../../src-main/analysis/charts/groups.ts';
  import { capitalised, counted, grouped, percent } from '../../src-main/common/words.ts';
  import { shortened } from '../format.ts';
  import { search } from '../state/search.svelte.ts';
  import { mark } from './marks.ts';

  const LEFT = 236;
  const KEY_WIDTH = 270;

  let {
    heatMap,
    field,
    unit,
    width,
  }: { heatMap: HeatMap; field: string; unit: string; width: number } = $props();

  const { groups, contexts } = $derived(heatMap);
  const x = $derived(
    scaleBand(
      contexts.map(({ row }) => row),
      [LEFT, Math.min(width - KEY_WIDTH, LEFT + contexts.length * 90)],
    ),
  );
  const keyLeft = $derived(x.range()[1] + 24);
  const strength = scaleLinear([0, 1], [0.12, 1]);
</script>

<g class="muted">
  <text x="14" y={TOP - 10}>{shortened(field, 24)}</text>
  <text x={LEFT - 10} y={TOP - 10} text-anchor="end">{capitalised(unit)}s</text>
  <text x={(LEFT + x.range()[1]) / 2} y="20" text-anchor="middle">Context</text>
  <text x={keyLeft} y={TOP - 10}>Share of the group’s {unit}s</text>
  {#each [0, 0.25, 0.5, 0.75, 1] as share, i (share)}
    <rect
      x={keyLeft + 40 * i}
      y={TOP}
      width="40"
      height="10"
      fill="var(--accent)"
      fill-opacity={strength(share)}
    />
    <text x={keyLeft + 40 * i + 20} y={TOP + 26} text-anchor="middle">{share * 100}%</text>
  {/each}
</g>
{#each groups as { value, records }, i (value)}
  <text x="14" y={TOP + i * ROW + 15}>{shortened(value || '(none)', 24)}</text>
  <text class="muted" x={LEFT - 10} y={TOP + i * ROW + 15} text-anchor="end">
    {grouped(records)}
  </text>
{/each}
{#each contexts as context (context.row)}
  {@const { row, tip, records } = context}
  <g
    transform="translate({keyLeft},{TOP + 40 + row * KEY_ROW})"
    {...mark(tip, () => (search.selected = row))}
  >
    <rect
      x="-6"
      width={KEY_WIDTH - 24}
      height={KEY_ROW}
      rx="4"
      fill={row === search.selected ? 'var(--selected)' : 'var(--paper)'}
    />
    <ContextKey {context} width={KEY_WIDTH - 36} />
  </g>
  <g transform="translate({x(row)},{TOP})" text-anchor="middle">
    <text x={x.step() / 2} y="-10" font-weight={row === search.selected ? 750 : 500}>
      #{row + 1}
    </text>
    {#each groups as group, i (group.value)}
      {@const share = records[i] / group.records}
      <rect
        y={i * ROW}
        width={x.step() - 1}
        height={ROW - 1}
        fill={share > 0 ? 'var(--accent)' : 'var(--panel)'}
        fill-opacity={share > 0 ? strength(share) : 1}
        {...mark(
          `${tip}\n${group.value || '(none)'}: ${grouped(records[i])} of ${counted(group.records, unit)} (${percent(records[i], group.records)})`,
        )}
      />
      {#if share > 0}<text
          x={x.step() / 2}
          y={i * ROW + 15}
          font-size="11"
          fill={share > 0.65 ? 'var(--on-accent)' : 'var(--ink)'}
        >
          {share < 0.01 ? '<1' : Math.floor(share * 100)}{x.step() < 30 ? '' : '%'}
        </text>{/if}
    {/each}
  </g>
{/each}
