<script lang="ts">
  import { curveStepAfter, line, range, scaleLinear } from 'd3';
  import { seriesColour } from '../colours.ts';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import { compact } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Axis from './Axis.svelte';
  import Chart from './Chart.svelte';
  import Legend from './Legend.svelte';
  import { mark } from './marks.ts';

  const LEFT = 72;
  const SIDES = ['left', 'right'] as const;
  /** How many lengths on each side can be clicked. */
  const STOPS = 50;

  let { result }: { result: Result } = $props();

  let room = $state<{ width: number; height: number }>();
  const { left, right } = $derived(result.totals.longest);
  const length = $derived(
    search.diversityReach ?? STOPS * Math.ceil(Math.max(1, left, right) / STOPS),
  );
  const diversity = resource(() => search.ask(result, 'diversity', { length }));
  const height = $derived(Math.max(240, room?.height ?? 0));
  const x = $derived(scaleLinear([-length, length], [LEFT, (room?.width ?? 0) - 36]));
  const y = $derived(
    scaleLinear(
      [0, Math.max(...SIDES.map((side) => diversity.value?.[side].at(-1) ?? 1))],
      [height - 50, 40],
    ).nice(),
  );
  const band = $derived(x(length / STOPS) - x(0));

  /** The lengths at which a curve starts, rises or ends. */
  const steps = (counts: number[]): number[] =>
    [...counts.keys()].filter((i) => counts[i] !== counts[i - 1] || i === counts.length - 1);

  function choose(side: 'left' | 'right', letters: number): void {
    search.linked = false;
    search.setLength(side, letters);
  }
</script>

<Chart
  name="Diversity"
  hint="Where a curve rises, variation starts. Click to set that side’s length.{diversity.value
    ?.complete === false
    ? ' Too many contexts to hold: these are lower bounds.'
    : ''}"
  data={diversity}
  bind:room
  {height}
>
  {#snippet tools()}
    <select aria-label="Up to" bind:value={search.diversityReach}>
      <option value={undefined}>As far as the flanks</option>
      {#each [50, 200, 1000, 5000] as letters (letters)}<option value={letters}>
          Up to {grouped(letters)} letters
        </option>{/each}
    </select>
  {/snippet}
  {#snippet children(curves)}
    <Legend
      x={LEFT}
      y={14}
      items={SIDES.map((side, i) => ({
        label: `The ${side} flank alone`,
        colour: seriesColour(i),
      }))}
    />
    <Axis
      side="left"
      at={LEFT}
      gridTo={x.range()[1]}
      range={y.range()}
      ticks={y
        .ticks(6)
        .filter(Number.isInteger)
        .map((tick) => [y(tick), compact(tick)])}
      title="Distinct contexts"
    />
    <Axis
      side="bottom"
      at={height - 50}
      range={x.range()}
      ticks={x.ticks(10).map((tick) => [x(tick), tick === 0 ? 'match' : grouped(Math.abs(tick))])}
      title="Context length (letters to the left and to the right)"
    />
    {#each SIDES as side, i (side)}
      {@const sign = 2 * i - 1}
      {@const now = result.query.options[side]}
      <path
        d={line().curve(curveStepAfter)(
          steps(curves[side]).map((letters) => [x(sign * letters), y(curves[side][letters])]),
        )}
        fill="none"
        stroke={seriesColour(i)}
        stroke-width="2"
      />
      {#if now <= length}
        <path
          d="M{x(sign * now)},{y.range()[0]}V36"
          stroke={seriesColour(i)}
          stroke-dasharray="3 3"
        />
        <text
          class="muted"
          x={x(sign * now) - sign * 5}
          y="54"
          text-anchor={sign < 0 ? 'start' : 'end'}
        >
          now {grouped(now)}
        </text>
      {/if}
      {#each range(1, STOPS + 1).map((stop) => (stop * length) / STOPS) as letters (letters)}
        <rect
          class="stop"
          x={x(sign * letters) - band / 2}
          y="40"
          width={band}
          height={height - 90}
          {...mark(
            `${counted(letters, 'letter')} on the ${side}: ${counted(curves[side][letters], 'context')}`,
            () => choose(side, letters),
          )}
        />
      {/each}
    {/each}
  {/snippet}
</Chart>

<style>
  .stop {
    fill: var(--accent);
    fill-opacity: 0;
  }
  .stop:hover {
    fill-opacity: 0.15;
  }
</style>
