<script lang="ts" module>
  import type { SampleFilter } from '../../src-main/analysis/assay/types.ts';
  import type { VerdictCounts } from '../../src-main/common/assays.ts';

  export interface VerdictRow {
    label: string;
    /** What a list of its samples is called, where the label does not say enough. */
    title?: string;
    counts: VerdictCounts;
    filter?: SampleFilter;
    open?: () => void;
  }
</script>

<script lang="ts">
  import {
    JUDGED,
    judgedOf,
    UNJUDGED,
    VERDICT_LABELS,
    VERDICT_MEANINGS,
    type Verdict,
  } from '../../src-main/common/assays.ts';
  import Count from './Count.svelte';
  import Swatch from './Swatch.svelte';
  import { colourOf, describe, FEW_NOTE, isFew } from './wording.ts';

  let { label, heading, rows }: { label: string; heading: string; rows: VerdictRow[] } = $props();
</script>

{#snippet head(verdict: Verdict)}
  <th class="number {verdict}" title={VERDICT_MEANINGS[verdict]}>
    <Swatch {verdict} />{VERDICT_LABELS[verdict]}
  </th>
{/snippet}

<div class="wide">
  <table class="figures" aria-label={label}>
    <thead>
      <tr>
        <th class="label clip">{heading}</th>
        <th class="number judged" title="The samples that the shares are of">Judged</th>
        <th class="bar"><span class="unseen">Shares of the judged</span></th>
        {#each [...JUDGED, ...UNJUDGED] as verdict (verdict)}{@render head(verdict)}{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { label: name, title = name, counts, filter, open }, i (i)}
        {@const judged = judgedOf(counts)}
        <tr class:few={isFew(judged)}>
          <th scope="row" class="clip" title={name}>
            {#if open}<button class="link" onclick={open}>
                <span class="clip">{name}</span>
              </button>{:else}{name}{/if}
          </th>
          <td class="number">
            <Count
              samples={judged}
              title="{title}, judged"
              filter={filter && { ...filter, verdicts: [...JUDGED] }}
            />
          </td>
          <td>
            <span class="shares" title={describe(title, counts)}>
              {#each JUDGED.filter((verdict) => counts[verdict] > 0) as verdict (verdict)}
                <span style:flex={counts[verdict]} style:background={colourOf(verdict)}></span>
              {/each}
            </span>
          </td>
          {#each [...JUDGED, ...UNJUDGED] as verdict, place (verdict)}
            <td class="number {verdict}">
              <Count
                samples={counts[verdict]}
                of={place < JUDGED.length ? judged : undefined}
                {title}
                filter={filter && { ...filter, verdicts: [verdict] }}
              />
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if rows.some(({ counts }) => judgedOf(counts) > 0 && isFew(judgedOf(counts)))}<p class="note">
    {FEW_NOTE}
  </p>{/if}

<style>
  /* Fixed, so that the bars of all tables line up. */
  table {
    table-layout: fixed;
    min-width: 670px;
  }
  .label {
    width: 17%;
  }
  th button {
    max-width: 100%;
  }
  th.judged {
    width: 56px;
  }
  th.exact,
  th.failed {
    width: 60px;
  }
  th.at_risk,
  th.absent {
    width: 65px;
  }
  th.mismatched {
    width: 95px;
  }
  th.unsequenced {
    width: 116px;
  }
  /* What follows is counted beside the shares, and not in them. */
  .unsequenced {
    background: linear-gradient(var(--outline) 0 0) 10px 0 / 1px 100% no-repeat;
  }
  .shares {
    display: flex;
    height: 14px;
    border-radius: 3px;
    overflow: hidden;
  }
  .shares span {
    min-width: 1px;
  }
  .few .shares {
    height: 4px;
  }
  /* Without room between the numbers, a bar lies beneath them. */
  @container table (width < 850px) {
    .label {
      width: auto;
    }
    th.bar {
      width: 0;
    }
    tbody tr {
      position: relative;
    }
    table.figures tbody tr > * {
      padding-bottom: 14px;
    }
    .shares {
      position: absolute;
      inset: auto 181px 5px 0;
      height: 10px;
    }
  }
</style>
