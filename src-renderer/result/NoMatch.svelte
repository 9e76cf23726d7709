<script lang="ts">
  import Placeholder from '../parts/Placeholder.svelte';
  import { search, type Result } from '../state/search.svelte.ts';

  let { result, removeFilters }: { result: Result; removeFilters: () => void } = $props();

  const { info, query } = $derived(result);
  const { mismatches, where, at, ignoreCase, word, loose } = $derived(query.options);
  const isFiltered = $derived(where.length > 0 || at !== undefined);
</script>

<Placeholder
  title="No match"
  text="The pattern does not occur{isFiltered ? ' in the filtered records' : ''}{mismatches > 0
    ? ' with that many mismatches'
    : ''}."
>
  {#if !loose && mismatches < Math.min(3, result.patternLength - 1)}
    <button class="primary" onclick={() => (search.options.mismatches = mismatches + 1)}>
      Try {['one mismatch', 'two mismatches', 'three mismatches'][mismatches]}
    </button>
  {/if}
  {#if info.type === 'text' && !ignoreCase}<button
      onclick={() => (search.options.ignoreCase = true)}
    >
      Ignore case
    </button>{/if}
  {#if info.type === 'text' && !loose && mismatches === 0}<button
      onclick={() => (search.options.loose = true)}
    >
      Match loosely
    </button>{/if}
  {#if word}<button onclick={() => (search.options.word = false)}>Match inside words</button>{/if}
  {#if isFiltered}<button onclick={removeFilters}> Remove the filters </button>{/if}
</Placeholder>
