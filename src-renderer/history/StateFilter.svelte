<script lang="ts">
  import { search } from '../state/search.svelte.ts';

  const STATES = [
    [undefined, 'All'],
    ['current', 'Current'],
    ['gone', 'Gone'],
  ] as const;
</script>

<span role="group" aria-label="Current or gone">
  {#each STATES as [state, label] (label)}
    <button
      class="quiet"
      aria-pressed={search.arrangement.state === state}
      onclick={() => search.arrange({ state })}
    >
      {label}
    </button>
  {/each}
</span>

<style>
  span {
    flex: none;
    display: flex;
  }
  [aria-pressed='true'] {
    background: var(--selected);
  }
</style>
