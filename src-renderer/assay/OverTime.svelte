<script lang="ts">
  import { scaleLinear } from 'd3';
  import { JUDGED, PERIODS, UNJUDGED, VERDICT_LABELS } from '../../src-main/common/assays.ts';
  import Axis from '../charts/Axis.svelte';
  import Chart from '../charts/Chart.svelte';
  import Legend from '../charts/Legend.svelte';
  import { mark } from '../charts/marks.ts';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import Figure from './Figure.svelte';
  import PeriodColumn from './PeriodColumn.svelte';
  import { periodAxis, settings } from './settings.svelte.ts';
  import { colourOf, describe, FEW_NOTE, groupName, omission } from './wording.ts';

  const LEFT = 72;
  const HEIGHT = 272;
  const LABEL_WIDTH = 62;
  const STEP = { least: 6, most: 64 };
  const LEGEND = [...JUDGED, ...UNJUDGED].map((verdict) => ({
    label: VERDICT_LABELS[verdict],
    colour: colourOf(verdict),
  }));

  let { result, assay }: { result: AssayResult; assay: number } = $props();

  const asked = $derived(periodAxis(result));
  const breakdown = resource(
    () => (asked ? assays.ask(result, 'assayBreakdown', { axis: asked }) : undefined),
    'keep',
  );
  let room = $state<{ width: number; height: number }>();
  const groups = $derived(breakdown.value?.groups ?? []);
  /** Samples without a period stand apart, under a label of their own. */
  const gap = $derived(groups.at(-1)?.value === '' ? LABEL_WIDTH / 2 : 0);
  const step = $derived(
    Math.max(
      STEP.least,
      Math.min(STEP.most, ((room?.width ?? 0) - LEFT - gap - 34) / groups.length),
    ),
  );
  const x = (i: number): number => LEFT + i * step + (groups[i]?.value === '' ? gap : 0);
  const right = $derived(LEFT + groups.length * step + gap);
  const share = scaleLinear([0, 1], [160, 32]);
  const unjudged = scaleLinear([0, 1], [HEIGHT - 24, 200]);
  const ticks = $derived.by((): [number, string][] => {
    const { axis } = breakdown.value ?? {};
    const every = Math.ceil(LABEL_WIDTH / step);
    const isLabelled = (i: number): boolean =>
      groups[i].value === '' ||
      (i % every === 0 && (!gap || x(groups.length - 1) - x(i) >= LABEL_WIDTH));
    return [...groups.keys()]
      .filter(isLabelled)
      .map((i) => [x(i) + step / 2, axis ? groupName(axis, groups[i].value) : '']);
  });
</script>

<section aria-label="Over time">
  <Figure height={HEIGHT}>
    <Chart
      name="Verdicts over time"
      hint={FEW_NOTE}
      data={breakdown}
      bind:room
      width={Math.max(right + 34, room?.width ?? 0)}
      height={HEIGHT}
    >
      {#snippet tools()}
        <h3>By</h3>
        <select
          aria-label="Period"
          bind:value={() => asked?.by as typeof settings.period, (by) => (settings.period = by)}
        >
          {#each PERIODS as period (period)}<option>{period}</option>{/each}
        </select>
      {/snippet}
      {#snippet children({ axis, counts })}
        <Legend x={LEFT} y={12} items={LEGEND} />
        <Axis
          side="left"
          at={LEFT}
          gridTo={right}
          range={share.range()}
          ticks={[0, 0.5, 1].map((tick) => [share(tick), `${tick * 100}%`])}
          title="Share of judged"
        />
        <Axis
          side="left"
          at={LEFT}
          gridTo={right}
          range={unjudged.range()}
          ticks={[0, 1].map((tick) => [unjudged(tick), `${tick * 100}%`])}
          title="Not judged"
        />
        <Axis side="bottom" at={unjudged(0)} range={[LEFT, right]} {ticks} title="" />
        <text class="muted" x={LEFT - 8} y={share(0) + 19} font-size="10" text-anchor="end">
          judged
        </text>
        {#each groups as { value, samples }, i (value)}
          {#if samples > 0}
            {@const own = counts[assay][i]}
            {@const title = groupName(axis, value)}
            <g
              transform="translate({x(i)},0)"
              {...mark(
                describe(title, own),
                () => (assays.listed = { title, filter: { assay, group: { axis, value } } }),
              )}
            >
              <PeriodColumn counts={own} {samples} width={step} ofJudged={share} ofAll={unjudged} />
            </g>
          {/if}
        {/each}
      {/snippet}
    </Chart>
  </Figure>
  {#if breakdown.value?.omitted.groups}<p class="note">{omission(breakdown.value)}</p>{/if}
</section>

<style>
  select {
    font-size: 13px;
  }
</style>
