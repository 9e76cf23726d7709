<script lang="ts">
  import { max, scaleLinear, scaleUtc, sum, utcDay, utcMonth, utcYear } from 'd3';
  import type { Timeline } from '../../src-main/analysis/charts/timeline.ts';
  import { seriesColour } from '../colours.ts';
  import { capitalised, counted, grouped, percent } from '../../src-main/common/words.ts';
  import { compact, shortened, unitOf } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Axis from './Axis.svelte';
  import Chart from './Chart.svelte';
  import ContextKey, { KEY_ROW } from './ContextKey.svelte';
  import { mark, namingHint } from './marks.ts';
  import { LACKING, remaindersOf, withSeveral } from './remainders.ts';

  const LEFT = 72;
  const LEGEND_WIDTH = 250;
  const REMAINDER_ROW = 22;
  const INTERVALS = { day: utcDay, month: utcMonth, year: utcYear };

  let { result }: { result: Result } = $props();

  let room = $state<{ width: number; height: number }>();
  const timeline = resource(() => search.ask(result, 'timeline', { pinned: search.pinned?.row }));
  const {
    periods: all = [],
    series = [],
    unit = 'year',
    undated,
    straddling,
  } = $derived<Partial<Timeline>>(timeline.value ?? {});
  // Among all records, a rare pattern is too thin to see.
  let holdersOnly = $state(false);
  const periods = $derived(
    holdersOnly
      ? all.map((entry) => ({ ...entry, total: entry.total - entry.lacking, lacking: 0 }))
      : all,
  );
  const noun = $derived(unitOf(result.query.options));
  const remainders = $derived(
    remaindersOf(periods).filter((one) => !holdersOnly || one !== LACKING),
  );
  const several = $derived(withSeveral(periods, noun));
  const remarks = $derived([
    undated?.total &&
      `Left out: ${counted(undated.total, noun)} without a ${unit}, ${grouped(undated.total - undated.lacking)} of them with the pattern.`,
    several && `${several} is divided among them by its occurrences.`,
    straddling && 'A sample with records of several dates counts in each, by its records there.',
  ]);
  const hint = $derived(result.info.type === 'text' ? '' : namingHint(search.pinned?.row));
  const height = $derived(Math.max(7 * KEY_ROW + 3 * REMAINDER_ROW + 12, room?.height ?? 0));
  const right = $derived((room?.width ?? 0) - LEGEND_WIDTH);
  const startOf = (period = '2000'): Date => new Date(period);
  const endOf = (period?: string): Date => INTERVALS[unit].offset(startOf(period));
  const x = $derived(
    scaleUtc([startOf(periods[0]?.period), endOf(periods.at(-1)?.period)], [LEFT, right]),
  );
  const share = $derived(scaleLinear([0, 1], [(height - 50) * 0.72, 12]));
  const volume = $derived(
    scaleLinear([0, max(periods, ({ total }) => total) || 1], [height - 50, share(0) + 22]).nice(2),
  );
  // Beside a selected context the rest pale but keep their hues, as grey means "other contexts".
  const strengthOf = (row: number): number => ((search.selected ?? row) === row ? 1 : 0.3);

  function describe(entry: Timeline['periods'][number]): string {
    const { period, holders, total } = entry;
    const lines = [
      ...series.map(({ row, label }) => ({ label, count: holders[row] })),
      ...remainders.map(({ label, count }) => ({ label, count: count(entry) })),
    ]
      .filter(({ count }) => count > 0)
      .map(
        ({ label, count }) =>
          `${shortened(label, 40)}: ${grouped(count)} (${percent(count, total)})`,
      );
    return [`${period}: ${counted(total, noun)}`, ...lines].join('\n');
  }
</script>

<Chart name="Timeline" {hint} {remarks} data={timeline} bind:room {height}>
  {#snippet tools()}
    <label><input type="checkbox" bind:checked={holdersOnly} />Matching {noun}s only</label>
  {/snippet}
  <Axis
    side="left"
    at={LEFT}
    gridTo={right}
    range={share.range()}
    ticks={share.ticks(4).map((tick) => [share(tick), `${Math.round(tick * 100)}%`])}
    title="Share of {holdersOnly ? 'matching ' : ''}{noun}s"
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
    title="{capitalised(noun)}s"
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
  {#each remainders as { label, colour }, i (label)}
    <g transform="translate({right + 36},{6 + series.length * KEY_ROW + i * REMAINDER_ROW})">
      <rect x="-16" y="5" width="10" height={REMAINDER_ROW - 8} rx="2" fill={colour} />
      <text y="16">{label}</text>
    </g>
  {/each}
  {#each periods as entry (entry.period)}
    {@const { period, total } = entry}
    {@const width = Math.max(1, x(endOf(period)) - x(startOf(period)) - 1)}
    {@const parts = [...entry.parts.slice(0, -1), ...remainders.map(({ part }) => part(entry))]}
    <g transform="translate({x(startOf(period))},0)" {...mark(describe(entry))}>
      {#each parts as part, i (i)}
        {#if part > 0}
          <rect
            y={share(sum(parts.slice(0, i + 1)) / total)}
            {width}
            height={share(0) - share(part / total)}
            fill={i < series.length ? seriesColour(i) : remainders[i - series.length].colour}
            fill-opacity={strengthOf(i < series.length ? i : -1)}
          />
        {/if}
      {/each}
      <rect y={volume(total)} {width} height={volume(0) - volume(total)} fill="var(--bar)" />
    </g>
  {/each}
</Chart>
