<script lang="ts">
  import { describeNearness, widerNearness } from '../../src-main/common/nearness.ts';
  import Placeholder from '../parts/Placeholder.svelte';
  import WiderButtons from '../search/WiderButtons.svelte';
  import { search, type Result } from '../state/search.svelte.ts';

  let { result, removeFilters }: { result: Result; removeFilters: () => void } = $props();

  const { info, query, nearness } = $derived(result);
  const { where, at, ignoreCase, word, loose } = $derived(query.options);
  const isFiltered = $derived(where.length > 0 || at !== undefined);
  const steps = $derived(loose ? [] : widerNearness(nearness, result.patternLength));
  const text = $derived(
    [
      'The pattern does not occur',
      isFiltered ? ' in the filtered records' : '',
      nearness.amount > 0 ? ` with ${describeNearness(nearness)}.` : '.',
      steps.some(({ kind }) => kind === 'edits')
        ? ' Each inserted or deleted letter takes an edit.'
        : '',
    ].join(''),
  );
</script>

<Placeholder title="No match" {text}>
  <WiderButtons {steps} leads />
  {#if info.type === 'text' && !ignoreCase}<button
      onclick={() => (search.options.ignoreCase = true)}
    >
      Ignore case
    </button>{/if}
  {#if info.type === 'text' && !loose && nearness.kind === 'exact'}<button
      onclick={() => search.setLoose(true)}
    >
      Match loosely
    </button>{/if}
  {#if word}<button onclick={() => (search.options.word = false)}>Match inside words</button>{/if}
  {#if isFiltered}<button onclick={removeFilters}> Remove the filters </button>{/if}
</Placeholder>
