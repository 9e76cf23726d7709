<script lang="ts">
  import type { Arrangement } from '../../src-main/analysis/exploration/types.ts';
  import { search } from '../state/search.svelte.ts';

  let { sort, label, title }: { sort: Arrangement['sort']; label: string; title?: string } =
    $props();

  const active = $derived(search.arrangement.sort === sort);
  const descending = $derived(
    ['count', 'records', 'minus'].includes(sort) !== search.arrangement.reversed,
  );
</script>

<button
  class="quiet"
  class:active
  {title}
  onclick={() => search.arrange({ sort, reversed: active && !search.arrangement.reversed })}
>
  {label}{#if active}<span role="img" aria-label={descending ? 'descending' : 'ascending'}>
      {descending ? '↓' : '↑'}
    </span>{/if}
</button>

<style>
  button {
    gap: 2px;
    min-height: 24px;
    padding: 0;
    font:
      500 12px 'Inter Variable',
      sans-serif;
    color: var(--muted);
  }
  .active {
    color: var(--ink);
  }
</style>
