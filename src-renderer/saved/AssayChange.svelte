<script lang="ts">
  import type { AssayChange, Move } from '../../src-main/analysis/assay/sinceLastRun.ts';
  import {
    JUDGED,
    judgedOf,
    VERDICT_LABELS,
    type Verdict,
    type VerdictCounts,
  } from '../../src-main/common/assays.ts';
  import { counted, grouped, percent } from '../../src-main/common/words.ts';
  import { search } from '../state/search.svelte.ts';

  const MOST_VARIANTS = 6;

  let { change }: { change: AssayChange } = $props();

  const { before, now, moves, variants } = $derived(change);
  const added = $derived(moves.filter(({ from }) => from === null));
  const removed = $derived(moves.filter(({ to }) => to === null));
  const changed = $derived(moves.filter(({ from, to }) => from && to));
  const label = (verdict: Verdict | null): string =>
    verdict ? VERDICT_LABELS[verdict].toLowerCase() : '';
  const share = (counts: VerdictCounts, verdict: Verdict): string =>
    judgedOf(counts) > 0 ? percent(counts[verdict], judgedOf(counts)) : 'none';
</script>

{#snippet list(heading: string, some: Move[])}
  {#if some.length > 0}
    <dt>{heading}</dt>
    <dd>
      {#each some as { from, to, samples, names } (`${from} ${to}`)}
        <details>
          <summary>
            {grouped(samples)}
            {[from, to].map(label).filter(Boolean).join(' → ')}
          </summary>
          {names.join(', ')}{samples > names.length
            ? ` and ${grouped(samples - names.length)} more`
            : ''}
        </details>
      {/each}
    </dd>
  {/if}
{/snippet}

<dl>
  {@render list(`New ${search.unit}s`, added)}
  {@render list('Changed verdicts', changed)}
  {@render list('Gone', removed)}
  {#if moves.length > 0}
    <dt>Shares of the judged</dt>
    <dd>
      {#each JUDGED.filter((verdict) => before[verdict] + now[verdict] > 0) as verdict (verdict)}
        <span>{label(verdict)} {share(before, verdict)} → <b>{share(now, verdict)}</b></span>
      {/each}
      <span class="muted">of {grouped(judgedOf(before))} → {grouped(judgedOf(now))}</span>
    </dd>
  {/if}
  {#if variants.length > 0}
    <dt>Variants</dt>
    <dd>
      {#each variants.slice(0, MOST_VARIANTS) as variant (variant)}
        {@const { oligo, changes, samples, isNew, flagged } = variant}
        <span class:error={flagged}>
          {oligo} <b>{changes}</b>:
          {isNew ? (flagged ? 'new and flagged' : 'new') : 'newly flagged'},
          {counted(samples, search.unit)}
        </span>
      {/each}
      {#if variants.length > MOST_VARIANTS}
        {@const rest = variants.slice(MOST_VARIANTS)}
        <details>
          <summary>{grouped(rest.length)} more</summary>
          {rest.map(({ oligo, changes }) => `${oligo} ${changes}`).join(', ')}
        </details>
      {/if}
    </dd>
  {/if}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: 130px minmax(0, 1fr);
    gap: 2px 8px;
  }
  dt {
    color: var(--muted);
  }
  dd {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 16px;
  }
  b {
    font-weight: 600;
  }
  summary {
    cursor: pointer;
  }
</style>
