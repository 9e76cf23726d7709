<script lang="ts">
  import { area, curveBumpX } from 'd3';
  import type { FlowNode } from '../../src-main/analysis/charts/flow.ts';
  import { counted, grouped, percent } from '../../src-main/common/words.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { shortened } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Chart from './Chart.svelte';
  import { extent, flowDepth, placeFlow, type PlacedNode } from './flowLayout.ts';
  import Legend from './Legend.svelte';
  import { mark, MONO_LETTER } from './marks.ts';

  const BEND = 26;
  const MARGIN = 62;
  const LEAST_LEVEL = 78;
  const LEGEND = [
    { label: 'Shared letters', colour: 'var(--bar)' },
    { label: 'Rare branches, folded', colour: 'var(--other)' },
  ];

  let { result }: { result: Result } = $props();

  let room = $state<{ width: number; height: number }>();
  const flow = resource(() => search.ask(result, 'flow', {}));
  const { left, right, match, matches } = $derived(
    flow.value ?? { left: [], right: [], match: '', matches: 0 },
  );
  const matchLabel = $derived(printable(shortened(match, 22)));
  const matchWidth = $derived(Math.max(90, matchLabel.length * MONO_LETTER + 20));
  const width = $derived(
    Math.max(room?.width ?? 0, matchWidth + 2 * (MARGIN + flowDepth(left, right) * LEAST_LEVEL)),
  );
  const trunk = $derived(Math.max(90, Math.min(260, (room?.height ?? 0) * 0.36)));
  const scale = $derived(trunk / result.totals.occurrences);
  const height = $derived(
    Math.max(room?.height ?? 0, extent(left, scale) + 50, extent(right, scale) + 50),
  );
  const reach = $derived((width - matchWidth) / 2 - MARGIN);

  function ribbon(
    { near, far, y, fromY, thickness }: PlacedNode,
    x: (share: number, beyond?: number) => number,
  ): string {
    const shape = area()
      .curve(curveBumpX)
      .y0(([, at]) => at - thickness / 2)
      .y1(([, at]) => at + thickness / 2);
    return (
      shape([
        [x(near), fromY],
        [x(near, BEND), y],
        [x(far, -1), y],
      ]) ?? ''
    );
  }

  function reading({ letters, branch }: FlowNode, most: number): string {
    if (!letters) return shortened(branch.except.length > 0 ? 'rare' : 'all varied', most);
    const shown = [...shortened(letters.replace('\r', '┃').replaceAll(' ', '·'), most)];
    return printable((branch.side === 'left' ? shown.reverse() : shown).join(''));
  }

  function choose({ branch }: FlowNode): void {
    search.arrange({ branch });
    search.view = 'table';
  }
</script>

<Chart
  name="Flow"
  hint="Thickness is the number of occurrences; ┃ is {result.query.options.line
    ? 'a line'
    : 'a record'}’s edge. Click a branch to list its contexts."
  data={flow}
  bind:room
  {width}
  {height}
>
  <Legend x={20} y={height - 16} items={LEGEND} />
  <g transform="translate({width / 2},{(height - 30) / 2})">
    {#each [left, right] as nodes, side (side)}
      {@const sign = side === 0 ? -1 : 1}
      {@const x = (share: number, beyond = 0) =>
        sign * (matchWidth / 2 + 1 + share * reach + beyond)}
      {@const placedNodes = placeFlow(nodes, scale)}
      {#each placedNodes as placed (placed.node)}
        {@const { node } = placed}
        <path
          d={ribbon(placed, x)}
          fill={node.letters ? 'var(--bar)' : 'var(--other)'}
          fill-opacity="0.6"
          stroke="transparent"
          stroke-width="8"
          {...mark(
            `${reading(node, 120)}\n${counted(node.count, 'occurrence')} (${percent(node.count, result.totals.occurrences)}) in ${counted(node.contexts, 'context')}`,
            () => choose(node),
          )}
        />
      {/each}
      {#each placedNodes as { node, near, far, y, thickness } (node)}
        {@const most = Math.max(2, Math.floor(((far - near) * reach - BEND - 2) / MONO_LETTER))}
        <text
          class={node.letters ? 'mono' : 'muted'}
          x={x(near, BEND)}
          y={thickness < 6 ? y - thickness / 2 - 3 : y + 4}
          text-anchor={sign < 0 ? 'end' : 'start'}
        >
          {reading(node, most)}
        </text>
        {#if node.children.length === 0}
          <text class="muted" x={x(far, 4)} y={y + 4} text-anchor={sign < 0 ? 'end' : 'start'}>
            {grouped(node.count)}
          </text>
        {/if}
      {/each}
    {/each}
    <rect
      x={-matchWidth / 2}
      y={-trunk / 2}
      width={matchWidth}
      height={trunk}
      rx="3"
      fill="var(--accent)"
      {...mark(
        `${printable(shortened(match, 120))}\n${counted(result.totals.occurrences, 'occurrence')}`,
      )}
    />
    <g fill="var(--on-accent)" text-anchor="middle">
      <text class="mono" y="-4" font-weight="650">{matchLabel}</text>
      <text y="14">{grouped(result.totals.occurrences)}</text>
      {#if matches > 1}<text y="32">{counted(matches, 'variant')}</text>{/if}
    </g>
  </g>
</Chart>
