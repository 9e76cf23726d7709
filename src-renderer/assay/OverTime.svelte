<script lang="ts">
  import { max, scaleLinear } from 'd3';
  import { JUDGED, judgedOf, UNJUDGED, VERDICT_LABELS } from '../../src-main/common/assays.ts';
  import Axis from '../charts/Axis.svelte';
  import Chart from '../charts/Chart.svelte';
  import Legend from '../charts/Legend.svelte';
  import { mark } from '../charts/marks.ts';
  import { compact } from '../format.ts';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import Figure from './Figure.svelte';
  import { periodAxis, PERIODS, settings } from './settings.svelte.ts';
  import { stack } from './stack.ts';
  import { colourOf, describe, FEW_NOTE, groupName, isFew, omission } from './wording.ts';

  const LEFT = 72;
  const HEIGHT = 272;
  const LABEL_WIDTH = 62;
  const STEP = { least: 9, numbered: 28, most: 64 };
  const LEGEND = [...JUDGED, ...UNJUDGED].map((verdict) => ({
    label: VERDICT_LABELS[verdict],
    colour: colourOf(verdict),
  }));
  /** The gravest lies on the axis, where its rise is easiest to follow. */
  const UPWARDS = JUDGED.toReversed();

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
  const volume = $derived(
    scaleLinear([0, max(groups, ({ samples }) => samples) || 1], [HEIGHT - 24, 196]),
  );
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
          range={volume.range()}
          ticks={volume.domain().map((tick) => [volume(tick), compact(tick)])}
          title="Samples"
        />
        <Axis side="bottom" at={volume(0)} range={[LEFT, right]} {ticks} title="" />
        <text class="muted" x={LEFT - 8} y={share(0) + 19} font-size="10" text-anchor="end">
          judged
        </text>
        {#each groups as { value, samples }, i (value)}
          {#if samples > 0}
            {@const own = counts[assay][i]}
            {@const judged = judgedOf(own)}
            {@const title = groupName(axis, value)}
            {@const inset = isFew(judged) ? step / 4 : 0.5}
            <g
              transform="translate({x(i)},0)"
              {...mark(
                describe(title, own),
                () => (assays.listed = { title, filter: { assay, group: { axis, value } } }),
              )}
            >
              <rect y={share(1)} width={step} height={volume(0) - share(1)} fill="transparent" />
              {#each stack(own, UPWARDS) as { verdict, from, to } (verdict)}
                <rect
                  x={inset}
                  y={share(to / judged)}
                  width={step - 2 * inset}
                  height={share(from / judged) - share(to / judged)}
                  fill={colourOf(verdict)}
                  fill-opacity={isFew(judged) ? 0.45 : 1}
                />
              {/each}
              {#each stack(own, [...UPWARDS, ...UNJUDGED]) as { verdict, from, to } (verdict)}
                <rect
                  x="0.5"
                  y={volume(to)}
                  width={step - 1}
                  height={volume(from) - volume(to)}
                  fill={colourOf(verdict)}
                />
              {/each}
              {#if step >= STEP.numbered}
                <text
                  class="muted"
                  x={step / 2}
                  y={share(0) + 14}
                  font-size="10"
                  text-anchor="middle"
                >
                  {compact(judged)}
                </text>
              {:else}
                <text
                  class="muted"
                  transform="translate({step / 2 + 3},{share(0) + 4}) rotate(-90)"
                  font-size="9"
                  text-anchor="end"
                >
                  {compact(judged)}
                </text>
              {/if}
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
