<script lang="ts" module>
  import type { HeatMap } from '../../src-main/analysis/charts/groups.ts';
  import ContextKey, { KEY_ROW } from './ContextKey.svelte';
  import { remaindersOf } from './remainders.ts';

  const TOP = 58;
  const ROW = 22;
  const LEFT = 236;
  const KEY_WIDTH = 270;
  const NARROWEST = 24;
  const REMAINDER = 52;
  const GAP = 6;

  /** In a narrow window the key is scrolled to, so that the columns keep their room. */
  export const heatMapWidth = ({ contexts, groups }: HeatMap): number =>
    LEFT + contexts.length * NARROWEST + GAP + remaindersOf(groups).length * REMAINDER + KEY_WIDTH;

  export const heatMapHeight = (groups: number): number =>
    TOP + Math.max(groups * ROW, 40 + 10 * KEY_ROW) + 12;
</script>

<script lang="ts">
  import { scaleLinear } from 'd3';
  import { capitalised, counted, grouped, percent } from '../../src-main/common/words.ts';
  import { shortened } from '../format.ts';
  import { search } from '../state/search.svelte.ts';
  import { mark } from './marks.ts';

  let {
    heatMap,
    field,
    unit,
    width,
  }: { heatMap: HeatMap; field: string; unit: string; width: number } = $props();

  const { groups, contexts } = $derived(heatMap);
  const remainders = $derived(remaindersOf(groups));
  const step = $derived(
    Math.min(90, NARROWEST + (width - heatMapWidth(heatMap)) / contexts.length),
  );
  const remaindersLeft = $derived(LEFT + contexts.length * step + GAP);
  const keyLeft = $derived(remaindersLeft + remainders.length * REMAINDER + 24);
  const strength = scaleLinear([0, 1], [0.12, 1]);
</script>

<g class="muted">
  <text x="14" y={TOP - 10}>{shortened(field, 24)}</text>
  <text x={LEFT - 10} y={TOP - 10} text-anchor="end">{capitalised(unit)}s</text>
  <text x={(LEFT + remaindersLeft) / 2} y="20" text-anchor="middle">Context</text>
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
  <g transform="translate({LEFT + row * step},{TOP})" text-anchor="middle">
    <text x={step / 2} y="-10" font-weight={row === search.selected ? 750 : 500}>#{row + 1}</text>
    {@render cells(tip, records, step, 'var(--accent)')}
  </g>
{/each}
{#each remainders as { heading, label, count }, i (heading)}
  <g transform="translate({remaindersLeft + i * REMAINDER},{TOP})" text-anchor="middle">
    <text x={REMAINDER / 2} y="-10" font-weight="500">{heading}</text>
    {@render cells(label, groups.map(count), REMAINDER, 'var(--muted)')}
  </g>
{/each}

{#snippet cells(tip: string, records: number[], width: number, colour: string)}
  {#each groups as group, i (group.value)}
    {@const share = records[i] / group.records}
    <rect
      y={i * ROW}
      width={width - 1}
      height={ROW - 1}
      fill={share > 0 ? colour : 'var(--panel)'}
      fill-opacity={share > 0 ? strength(share) : 1}
      {...mark(
        `${tip}\n${group.value || '(none)'}: ${grouped(records[i])} of ${counted(group.records, unit)} (${percent(records[i], group.records)})`,
      )}
    />
    {#if share > 0}<text
        x={width / 2}
        y={i * ROW + 15}
        font-size="11"
        fill={share > 0.65 ? 'var(--on-accent)' : 'var(--ink)'}
      >
        {share < 0.01 ? '<1' : Math.min(share < 1 ? 99 : 100, Math.round(share * 100))}{width < 30
          ? ''
          : '%'}
      </text>{/if}
  {/each}
{/snippet}
