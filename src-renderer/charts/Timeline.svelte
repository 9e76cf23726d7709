<script lang="ts">
  import { max, scaleLinear, scaleUtc, sum, utcDay, utcMonth, utcYear } from 'd3';
  import type { Timeline } from '../../src-main/analysis/charts/timeline.ts';
  import { seriesColour } from '../colours.ts';
  import { counted, grouped, percent } from '../../src-main/common/words.ts';
  import { compact, shortened } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Axis from './Axis.svelte';
  import Chart from './Chart.svelte';
  import ContextKey, { KEY_ROW } from './ContextKey.svelte';
  import { mark, namingHint } from './marks.ts';

  const LEFT = 72;
  const LEGEND_WIDTH = 250;
  const INTERVALS = { day: utcDay, month: utcMonth, year: utcYear };

  let { result }: { result: Result } = $props();

  let room = $state<{ width: number; height: number }>();
  const timeline = resource(() => search.ask(result, 'timeline', { pinned: search.pinned?.row }));
  const { periods, series, unit, undated } = $derived<Timeline>(
    timeline.value ?? { periods: [], series: [], unit: 'year', undated: 0 },
  );
  const noun = $derived(result.query.options.per === undefined ? 'occurrence' : 'sample');
  const hint = $derived(
    [
      result.info.type !== 'text' && namingHint(search.pinned?.row),
      periods.some(({ stack, total }) => stack > total) &&
        'A sample with several contexts counts in each.',
      undated > 0 && `Left out: ${counted(undated, noun)} without a ${unit}.`,
    ]
      .filter(Boolean)
      .join(' '),
  );
  const height = $derived(Math.max(8 * KEY_ROW + 12, room?.height ?? 0));
  const right = $derived((room?.width ?? 0) - LEGEND_WIDTH);
  const startOf = (period = '2000'): Date => new Date(period);
  const endOf = (period?: string): Date => INTERVALS[unit].offset(startOf(period));
  const x = $derived(
    scaleUtc([startOf(periods[0]?.period), endOf(periods.at(-1)?.period)], [LEFT, right]),
  );
  const share = $derived(scaleLinear([0, 1], [(height - 50) * 0.72, 12]));
  const volume = $derived(
    scaleLinear([0, max(periods, ({ total }) => total) ?? 1], [height - 50, share(0) + 22]).nice(2),
  );
  const others = $derived(result.totals.contexts - series.length);
  // Beside a selected context the rest pale but keep their hues, as grey means "other contexts".
  const strengthOf = (row: number): number => ((search.selected ?? row) === row ? 1 : 0.3);

  function describe({ period, counts, total }: Timeline['periods'][number]): string {
    const lines = series
      .filter(({ row }) => counts[row] > 0)
      .map(
        ({ row, label }) =>
          `${shortened(label, 40)}: ${grouped(counts[row])} (${percent(counts[row], total)})`,
      );
    return [`${period}: ${counted(total, noun)}`, ...lines].join('\n');
  }
</script>

<Chart name="Timeline" {hint} data={timeline} bind:room {height}>
  <Axis
    side="left"
    at={LEFT}
    gridTo={right}
    range={share.range()}
    ticks={share.ticks(4).map((tick) => [share(tick), `${Math.round(tick * 100)}%`])}
    title={noun === 'sample' ? 'Share among matching samples' : 'Share of occurrences'}
  />
  <Axis
    side="left"
    at={LEFT}
    gridTo={right}
    range={volume.range()}
    ticks={volume
      .ticks(2)
      .filter(Number.isInteger)
      .map((tick) => [volume(tick), compact(tick)])}
    title="Count"
  />
  <Axis
    side="bottom"
    at={height - 50}
    range={x.range()}
    ticks={x
      .ticks(7)
      .filter((tick) => +INTERVALS[unit].floor(tick) === +tick)
      .map((tick) => [x(tick), tick.toISOString().slice(0, { day: 10, month: 7, year: 4 }[unit])])}
    title="Date (by {unit})"
  />
  {#each series as context (context.row)}
    {@const { row, tip } = context}
    <g
      transform="translate({right + 36},{6 + row * KEY_ROW})"
      {...mark(tip, () => (search.selected = row))}
    >
      <rect
        x="-22"
        width={LEGEND_WIDTH - 18}
        height={KEY_ROW}
        rx="4"
        fill={row === search.selected ? 'var(--selected)' : 'var(--paper)'}
      />
      <rect x="-16" y="5" width="10" height={KEY_ROW - 10} rx="2" fill={seriesColour(row)} />
      <ContextKey {context} width={LEGEND_WIDTH - 40} />
    </g>
  {/each}
  {#if others > 0}
    <g transform="translate({right + 36},{6 + series.length * KEY_ROW})">
      <rect x="-16" y="5" width="10" height={KEY_ROW - 10} rx="2" fill={seriesColour(-1)} />
      <text y="21">{counted(others, 'other context')}</text>
    </g>
  {/if}
  {#each periods as entry (entry.period)}
    {@const { period, counts, total, stack } = entry}
    {@const width = Math.max(1, x(endOf(period)) - x(startOf(period)) - 1)}
    <g transform="translate({x(startOf(period))},0)" {...mark(describe(entry))}>
      <rect
        y={share(1)}
        {width}
        height={share(sum(counts) / stack) - share(1)}
        fill={seriesColour(-1)}
        fill-opacity={strengthOf(-1)}
      />
      {#each counts as count, row (row)}
        {@const top = share(sum(counts.slice(0, row + 1)) / stack)}
        <rect
          y={top}
          {width}
          height={share(0) - share(count / stack)}
          fill={seriesColour(row)}
          fill-opacity={strengthOf(row)}
        />
      {/each}
      <rect y={volume(total)} {width} height={volume(0) - volume(total)} fill="var(--bar)" />
    </g>
  {/each}
</Chart>
