<script lang="ts">
  import type { Change } from '../../src-main/common/changes.ts';
  import ChangeNames from '../parts/ChangeNames.svelte';
  import type { Result } from '../state/search.svelte.ts';

  const MOST_TICKS = 200;

  interface Props {
    result: Result;
    changes: Change[];
    /** Its width when all of it is in view. */
    letters: number;
  }
  let { result, changes, letters }: Props = $props();

  const share = (places: number): string => `${(100 * places) / result.patternLength}%`;
  const step = $derived(Math.ceil(changes.length / MOST_TICKS));
</script>

<span class="folded">
  <ChangeNames {changes} type={result.info.type} room={Math.floor(letters * 1.1)} />
  <span class="track">
    {#each changes.filter((_, i) => i % step === 0) as change (change)}
      <i
        style:left={share(change.place - 1)}
        style:width={change.kind === 'deletion' ? share(change.length) : undefined}
      ></i>
    {/each}
  </span>
</span>

<style>
  .folded {
    flex: 1;
    min-width: 0;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    border-radius: 3px;
    background: var(--hover);
    line-height: 17px;
    text-align: center;
    overflow: hidden;
  }
  .track {
    position: relative;
    height: 4px;
    background: var(--bar);
  }
  i {
    position: absolute;
    inset-block: 0;
    min-width: 2px;
    background: var(--danger);
  }
</style>
