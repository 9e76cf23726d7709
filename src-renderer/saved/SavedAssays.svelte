<script lang="ts">
  import type { AssayChange as Change } from '../../src-main/analysis/assay/sinceLastRun.ts';
  import {
    judgedOf,
    troubledOf,
    troubledShare,
    type VerdictCounts,
  } from '../../src-main/common/assays.ts';
  import { counted, percent } from '../../src-main/common/words.ts';
  import { assays } from '../state/assays.svelte.ts';
  import AssayChange from './AssayChange.svelte';
  import SinceLastRun from './SinceLastRun.svelte';
  import { watchRun } from './watchRun.svelte.ts';

  // After the view's own check, whose work it reuses and whose Stop then holds for both.
  const watched = watchRun('assays', () => assays.progress === undefined && !!assays.result);
  const changes = $derived(watched.run.value?.since?.changes);
  const all = $derived(changes?.kind === 'assays' ? changes.assays : []);
  const rise = ({ before, now }: Change): number => troubledShare(now) - troubledShare(before);
  const moved = $derived(
    all
      .filter(({ moves, variants }) => moves.length + variants.length > 0)
      .sort((one, other) => rise(other) - rise(one)),
  );
  const troubled = (counts: VerdictCounts): string =>
    judgedOf(counts) > 0 ? percent(troubledOf(counts), judgedOf(counts)) : 'none judged';

  function gist({ before, now, moves, variants }: Change): string {
    const changed = moves.reduce(
      (sum, { from, to, samples }) => sum + (from && to ? samples : 0),
      0,
    );
    const flagged = variants.filter((variant) => variant.flagged).length;
    return [
      `at risk or failed ${troubled(before)} → ${troubled(now)}`,
      changed > 0 && counted(changed, 'changed verdict'),
      flagged > 0 && counted(flagged, 'newly flagged variant'),
      variants.length > flagged && counted(variants.length - flagged, 'new unflagged variant'),
    ]
      .filter(Boolean)
      .join(' · ');
  }
</script>

<SinceLastRun {watched}>
  {#if moved.length === 0}
    <p>No verdict changed, and no variant is new or newly flagged.</p>
  {:else if all.length === 1}
    <AssayChange change={moved[0]} />
  {:else}
    {#each moved as change (change)}
      <details>
        <summary><strong>{change.name}</strong>: {gist(change)}</summary>
        <AssayChange {change} />
      </details>
    {/each}
  {/if}
</SinceLastRun>

<style>
  summary {
    cursor: pointer;
  }
  details > :global(dl) {
    margin: 2px 0 4px 14px;
  }
</style>
