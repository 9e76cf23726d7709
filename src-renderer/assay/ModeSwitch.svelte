<script lang="ts">
  import { search } from '../state/search.svelte.ts';

  const MODES = [
    { mode: 'pattern', label: 'Pattern', title: 'List the contexts of one pattern' },
    { mode: 'assays', label: 'Assays', title: 'Check primer pairs and their probes' },
  ] as const;
</script>

<div role="group" aria-label="What to ask">
  {#each MODES as { mode, label, title } (mode)}
    <button {title} aria-pressed={search.mode === mode} onclick={() => (search.mode = mode)}>
      {label}
    </button>
  {/each}
</div>

<style>
  div {
    flex: none;
    display: flex;
    margin: 0 4px;
    padding: 2px;
    border: 1px solid var(--line);
    border-radius: 8px;
  }
  button {
    min-height: 24px;
    padding: 0 11px;
    border: 0;
  }
</style>
