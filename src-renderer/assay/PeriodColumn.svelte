<script lang="ts">
  import {
    JUDGED,
    judgedOf,
    UNJUDGED,
    type Verdict,
    type VerdictCounts,
  } from '../../src-main/common/assays.ts';
  import { grouped } from '../../src-main/common/words.ts';
  import { compact } from '../format.ts';
  import { colourOf, isFew } from './wording.ts';

  /** The gravest lies on the axis, where its rise is easiest to follow. */
  const UPWARDS = JUDGED.toReversed();
  /** A narrower column has its number on end. */
  const LEVEL_WIDTH = 34;

  type Scale = (share: number) => number;
  interface Props {
    counts: VerdictCounts;
    samples: number;
    width: number;
    ofJudged: Scale;
    ofAll: Scale;
  }
  let { counts, samples, width, ofJudged, ofAll }: Props = $props();

  const judged = $derived(judgedOf(counts));
  const isLevel = $derived(width >= LEVEL_WIDTH);
  const before = (verdicts: readonly Verdict[], end: number): number =>
    verdicts.slice(0, end).reduce((sum, verdict) => sum + counts[verdict], 0);
</script>

{#snippet stack(verdicts: readonly Verdict[], whole: number, y: Scale)}
  {@const thickness = isFew(whole) ? Math.min(8, width / 3.5) : width - 1}
  {#each verdicts as verdict, i (verdict)}
    {#if counts[verdict] > 0}
      <rect
        x={(width - thickness) / 2}
        y={y(before(verdicts, i + 1) / whole)}
        width={thickness}
        height={y(0) - y(counts[verdict] / whole)}
        fill={colourOf(verdict)}
      />
    {/if}
  {/each}
{/snippet}

<rect y={ofJudged(1)} {width} height={ofAll(0) - ofJudged(1)} fill="transparent" />
{@render stack(UPWARDS, judged, ofJudged)}
{@render stack(UNJUDGED, samples, ofAll)}
<text
  class="muted"
  transform={isLevel
    ? `translate(${width / 2},${ofJudged(0) + 19})`
    : `translate(${width / 2 + 3},${ofJudged(0) + 4}) rotate(-90)`}
  font-size={isLevel ? 10 : Math.min(9, width + 1)}
  text-anchor={isLevel ? 'middle' : 'end'}
>
  {judged < 10_000 ? grouped(judged) : compact(judged)}
</text>
