<script lang="ts">
  import { area, curveBumpX } from 'd3';
  import type { FlowNode } from '../../src-main/analysis/charts/flow.ts';
  import { counted, grouped, percent } from '../../src-main/common/words.ts';
  import { flankPlace } from '../../src-main/common/changeWords.ts';
  import { allowsChanges } from '../../src-main/common/nearness.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { shortened } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Chart from './Chart.svelte';
  import { extent, flowDepth, placeFlow, type PlacedNode } from './flowLayout.ts';
  import FlowMatch from './FlowMatch.svelte';
  import Legend from './Legend.svelte';
  import { mark, MONO_LETTER } from './marks.ts';

  const BEND = 26;
  const VARIANT_HEIGHT = 20;
  const MARGIN = 52;
  const LEAST_LEVEL = 104;
  /** Of a long stretch the distance says more than the letters. */
  const MOST_SMOOTHED_LETTERS = 13;
  const LEGEND = [
    { label: 'Shared letters', colour: 'var(--bar)' },
    { label: 'Rare branches, folded', colour: 'var(--other)' },
  ];
  const VARIANTS = { label: 'Small changes, passed over', colour: 'var(--series-5)' };

  let { result }: { result: Result } = $props();

  let room = $state<{ width: number; height: number }>();
  const flow = resource(() => search.ask(result, 'flow', { pinned: search.pinned?.row }));
  const { left, right, smoothed } = $derived(
    flow.value ?? { left: [], right: [], smoothed: false },
  );
  const hint = $derived(
    [
      'Thickness is the number of occurrences, and a stretch ends with its distance from the match.',
      `┃ is a ${result.query.options.line ? 'line' : 'record'}’s edge.`,
      'Click a branch to list its contexts.',
    ].join(' '),
  );
  const matchWidth = $derived(
    20 +
      MONO_LETTER *
        (allowsChanges(result.query.options)
          ? 22
          : Math.max(10, Math.min(22, result.patternLength))),
  );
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

  const distance = ({ branch, from, to }: FlowNode): string =>
    to > from ? flankPlace(branch.side, to - 1) : '';

  function describe(node: FlowNode): string {
    const { branch, from, to, count, contexts } = node;
    const start = flankPlace(branch.side, from);
    return [
      reading(node, 120),
      `${counted(count, 'occurrence')} (${percent(count, result.totals.occurrences)}) in ${counted(contexts, 'context')}`,
      to > from
        ? `From ${start} to ${distance(node)}`
        : node.letters
          ? `At ${start}`
          : `These leave at ${start} or later`,
    ].join('\n');
  }

  function choose({ branch }: FlowNode): void {
    search.arrange({ branch });
    search.view = 'table';
  }
</script>

<Chart name="Flow" {hint} data={flow} bind:room {width} {height}>
  <Legend x={20} y={height - 16} items={smoothed ? [...LEGEND, VARIANTS] : LEGEND} />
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
          {...mark(describe(node), () => choose(node))}
        />
        {#each node.variants as { name, count, distance: at } (name)}
          {@const along = (at - node.from) / (node.to - node.from)}
          {@const size = 3 + (Math.min(VARIANT_HEIGHT, placed.thickness / 4) * count) / node.count}
          <rect
            x={x(placed.near, BEND) * (1 - along) + x(placed.far, -2) * along - 1}
            y={placed.y + placed.thickness / 2 - size}
            width="2"
            height={size}
            fill={VARIANTS.colour}
            stroke="transparent"
            stroke-width="6"
            {...mark(
              `${name} against #${node.reference + 1}: ${grouped(count)} of ${counted(node.count, 'occurrence')}`,
            )}
          />
        {/each}
      {/each}
      {#each placedNodes as { node, near, far, y, thickness } (node)}
        {@const end = distance(node)}
        {@const fitting = Math.floor(((far - near) * reach - BEND - 6) / MONO_LETTER) - end.length}
        {@const baseline = thickness < 6 ? y - thickness / 2 - 3 : y + 4}
        <text
          class={node.letters ? 'mono' : 'muted'}
          x={x(near, BEND)}
          y={baseline}
          text-anchor={sign < 0 ? 'end' : 'start'}
        >
          {reading(
            node,
            Math.max(2, Math.min(fitting, smoothed ? MOST_SMOOTHED_LETTERS : Infinity)),
          )}
        </text>
        <text
          x={x(far, -4)}
          y={baseline}
          font-size="11"
          font-weight="600"
          text-anchor={sign < 0 ? 'start' : 'end'}
        >
          {end}
        </text>
        {#if node.children.length === 0}
          <text class="muted" x={x(far, 4)} y={y + 4} text-anchor={sign < 0 ? 'end' : 'start'}>
            {grouped(node.count)}
          </text>
        {/if}
      {/each}
    {/each}
    {#if flow.value}<FlowMatch {result} flow={flow.value} width={matchWidth} height={trunk} />{/if}
  </g>
</Chart>
