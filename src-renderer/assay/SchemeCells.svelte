<script lang="ts">
  import { ASSAY_RULES } from '../../src-main/common/assays.ts';
  import { grouped, percent } from '../../src-main/common/words.ts';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { shareOf, sumOf, type Measure } from './measures.ts';
  import type { SchemeLayout } from './schemeLayout.ts';
  import { describe, isFew } from './wording.ts';

  /** Steps, so that the share at which an assay counts as poor is a visible one. */
  const LEVELS = [
    { upTo: 0, label: '0', strength: 0 },
    { upTo: ASSAY_RULES.flaggedShare, label: '≤5%', strength: 0.13 },
    { upTo: 0.2, label: '≤20%', strength: 0.38 },
    { upTo: 0.5, label: '≤50%', strength: 0.66 },
    { upTo: 1, label: '>50%', strength: 1 },
  ];
  const NAME_HEIGHT = 9;
  const MOVES: Record<string, [number, number] | undefined> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
    Home: [-Infinity, 0],
    End: [Infinity, 0],
  };

  interface Props {
    result: AssayResult;
    layout: SchemeLayout;
    order: number[];
    measure: Measure;
    open: (assay: number) => void;
  }
  let { result, layout, order, measure, open }: Props = $props();

  const id = $props.id();
  const { rows, names, upright, left, step, rowHeight } = $derived(layout);
  const every = $derived(Math.ceil(NAME_HEIGHT / step));
  /** One cell stands for all in the order of Tab, and the arrow keys move it. */
  let cursor = $derived((void rows.length, { column: 0, row: 0 }));
  let isPointed = $state(false);
  const isRoomy = $derived(step >= 36);

  const strengthOf = (share: number): number =>
    LEVELS.find(({ upTo }) => share <= upTo)?.strength ?? 1;
  const tipOf = (assay: number, row: number): string =>
    describe(`${result.assays[assay].assay.name}, ${rows[row].title}`, rows[row].counts[assay]);

  function choose(): void {
    const assay = order[cursor.column];
    const { title, filter, counts } = rows[cursor.row];
    open(assay);
    const verdicts = [...measure.part];
    assays.listed =
      sumOf(counts[assay], verdicts) > 0
        ? { title: `${title}, ${measure.label}`, filter: { ...filter, assay, verdicts } }
        : undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (!move && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    if (!move) return choose();
    const within = (place: number, { length }: unknown[]): number =>
      Math.max(0, Math.min(length - 1, place));
    cursor = {
      column: within(cursor.column + move[0], order),
      row: within(cursor.row + move[1], rows),
    };
  }

  function point({
    currentTarget,
    clientX,
    clientY,
  }: MouseEvent & { currentTarget: Element }): void {
    const box = currentTarget.getBoundingClientRect();
    const y = clientY - box.top + rows[0].y;
    cursor = {
      column: Math.max(0, Math.min(order.length - 1, Math.floor((clientX - box.left) / step))),
      row: Math.max(
        0,
        rows.findLastIndex((row) => row.y <= y),
      ),
    };
  }
</script>

{#snippet cell(x: number, y: number, width: number, height: number, strength: number, few: boolean)}
  {@const inset = few ? height / 3.2 : 0}
  <rect
    {x}
    y={y + inset}
    {width}
    height={height - 2 * inset}
    fill={strength > 0 ? measure.colour : 'var(--hover)'}
    fill-opacity={strength || 1}
  />
{/snippet}

<g class="muted" font-size="11">
  {#each LEVELS as { label, strength }, i (label)}
    {@render cell(14 + i * 56 - (i ? 24 : 0), 4, 12, 12, strength, false)}
    <text x={30 + i * 56 - (i ? 24 : 0)} y="14">{label}</text>
  {/each}
  <text x="270" y="14">
    of the {measure.wholeName}. Thin: fewer than {ASSAY_RULES.fewSamples} of them. Blank: none.
  </text>
  <text x={left - 8} y={rows[0].y - 6} text-anchor="end">Samples</text>
</g>
<g font-size={upright ? NAME_HEIGHT : 11}>
  {#each order as assay, column (assay)}
    {#if column % every === 0}
      {@const x = left + (column + 0.5) * step}
      <text
        transform="translate({x + (upright ? 3 : 0)},{rows[0].y - 5}) rotate({upright ? -90 : 0})"
        text-anchor={upright ? 'start' : 'middle'}
      >
        {names[assay]}
      </text>
    {/if}
  {/each}
</g>
{#each rows as { label, samples, counts, y }, row (row)}
  <g transform="translate(0,{y})" font-size="11">
    <text x="14" y={rowHeight / 2 + 3.5}>{label}</text>
    <text class="muted" x={left - 8} y={rowHeight / 2 + 3.5} text-anchor="end">
      {grouped(samples)}
    </text>
    {#each order as assay, column (assay)}
      {@const whole = sumOf(counts[assay], measure.whole)}
      {@const strength = strengthOf(shareOf(counts[assay], measure))}
      {#if whole > 0}
        {@render cell(left + column * step, 0, step - 1, rowHeight - 1, strength, isFew(whole))}
        {#if isRoomy && strength > 0 && !isFew(whole)}
          <text
            x={left + (column + 0.5) * step}
            y={rowHeight / 2 + 3.5}
            text-anchor="middle"
            fill={strength > 0.6 ? 'var(--paper)' : 'var(--ink)'}
          >
            {percent(sumOf(counts[assay], measure.part), whole)}
          </text>
        {/if}
      {/if}
    {/each}
  </g>
{/each}
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (the arrow keys move within it) -->
<rect
  class="cells"
  x={left}
  y={rows[0].y}
  width={order.length * step}
  height={rows[rows.length - 1].y + rowHeight - rows[0].y}
  fill="transparent"
  role="application"
  tabindex="0"
  aria-label="Cells of the heat map. The arrow keys move, and Enter opens."
  aria-describedby={id}
  data-tip={tipOf(order[cursor.column], cursor.row)}
  onpointermove={point}
  onpointerenter={() => (isPointed = true)}
  onpointerleave={() => (isPointed = false)}
  onfocus={() => (isPointed = true)}
  onblur={() => (isPointed = false)}
  onclick={(event) => (point(event), choose())}
  {onkeydown}
/>
<g {id} aria-live="polite" pointer-events="none" opacity={isPointed ? 1 : 0}>
  <text opacity="0">{tipOf(order[cursor.column], cursor.row)}</text>
  <rect
    x={left + cursor.column * step - 1}
    y={rows[cursor.row].y - 1}
    width={step + 1}
    height={rowHeight + 1}
    fill="none"
    stroke="var(--ink)"
    stroke-width="2"
  />
</g>

<style>
  .cells {
    cursor: pointer;
  }
</style>
