<script lang="ts">
  import type { Arrangement } from '../../src-main/analysis/exploration/types.ts';
  import { search } from '../state/search.svelte.ts';

  let {
    sort,
    label,
    name,
    title,
  }: {
    sort: Arrangement['sort'];
    label: string;
    /** Where the label alone says too little. */
    name?: string;
    title?: string;
  } = $props();

  const active = $derived(search.arrangement.sort === sort);
  const descending = $derived(
    ['count', 'records', 'minus', 'paths'].includes(sort) !== search.arrangement.reversed,
  );
</script>

<button
  class="quiet"
  class:active
  {title}
  aria-label={name}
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
    font-family: var(--sans);
    font-size: 12px;
    font-weight: 500;
    color: var(--muted);
  }
  .active {
    color: var(--ink);
  }
</style>
