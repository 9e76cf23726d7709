<script lang="ts">
  import { ASSAY_RULES } from '../../src-main/common/assays.ts';
  import { capitalised, grouped, percent } from '../../src-main/common/words.ts';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { shareOf, sumOf, type Measure } from './measures.ts';
  import SchemeCursor from './SchemeCursor.svelte';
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

  interface Props {
    result: AssayResult;
    layout: SchemeLayout;
    order: number[];
    measure: Measure;
    open: (assay: number) => void;
  }
  let { result, layout, order, measure, open }: Props = $props();

  const { rows, names, nameLines, upright, left, step, rowHeight } = $derived(layout);
  const every = $derived(Math.ceil(NAME_HEIGHT / step));
  const isRoomy = $derived(step >= 36);

  const strengthOf = (share: number): number =>
    LEVELS.find(({ upTo }) => share <= upTo)?.strength ?? 1;

  function tipOf(column: number, row: number): string {
    const counts = rows[row].counts[order[column]];
    const [part, whole] = [sumOf(counts, measure.part), sumOf(counts, measure.whole)];
    const share = whole > 0 ? `: ${percent(part, whole)} ${measure.label}` : '';
    return `${result.assays[order[column]].assay.name}${share}\n${describe(rows[row].title, counts)}`;
  }

  function choose(column: number, row: number): void {
    const assay = order[column];
    const { title, filter, counts } = rows[row];
    const verdicts = [...measure.part];
    open(assay);
    if (sumOf(counts[assay], verdicts) > 0)
      assays.listed = {
        title: verdicts.length > 1 ? `${title} · ${capitalised(measure.label)}` : title,
        filter: { ...filter, assay, verdicts },
      };
  }
</script>

{#snippet cell(x: number, y: number, width: number, height: number, strength: number, few: boolean)}
  {@const inset = few ? height / 3.2 : 0}
  {@const box = { x, y: y + inset, width, height: height - 2 * inset }}
  <rect {...box} fill="var(--hover)" />
  {#if strength > 0}<rect {...box} fill={measure.colour} fill-opacity={strength} />{/if}
{/snippet}

<g class="muted" font-size="11">
  {#each LEVELS as { label, strength }, i (label)}
    {@const x = Math.max(14, i * 58 - 8)}
    {@render cell(x, 4, 12, 12, strength, false)}
    <text x={x + 16} y="14">{label}</text>
  {/each}
  <text x="278" y="14">
    of the {measure.wholeName}. Thin: fewer than {ASSAY_RULES.fewSamples} of them. Blank: none.
  </text>
  <text x={left - 8} y={rows[0].y - 6} text-anchor="end">Samples</text>
</g>
<g font-size={upright ? NAME_HEIGHT : 11}>
  {#each order as assay, column (assay)}
    {#if column % every === 0}
      {@const x = left + (column + 0.5) * step}
      {#each nameLines as { y, anchor } (y)}
        <text
          transform="translate({x + (upright ? 3 : 0)},{y}) rotate({upright ? -90 : 0})"
          text-anchor={upright ? anchor : 'middle'}
        >
          {names[assay]}
        </text>
      {/each}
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
<SchemeCursor {layout} {tipOf} {choose} />
