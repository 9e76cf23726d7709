<script lang="ts">
  import { widerNearness } from '../../src-main/common/nearness.ts';
  import { capitalised, counted, grouped } from '../../src-main/common/words.ts';
  import { unitOf } from '../format.ts';
  import Awaited from '../parts/Awaited.svelte';
  import Placeholder from '../parts/Placeholder.svelte';
  import RecordList from '../parts/RecordList.svelte';
  import WiderButtons from '../search/WiderButtons.svelte';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';

  let { result }: { result: Result } = $props();

  const unit = $derived(unitOf(result.query.options));
  let page = $state(0);
  const absent = resource(() => search.ask(result, 'absent', { page }), 'keep');
  const steps = $derived(
    result.info.type === 'text' ? [] : widerNearness(result.nearness, result.patternLength),
  );
</script>

<Awaited of={absent}>
  {#snippet children(listing)}
    {#if listing.hidden > 0}
      <div class="line wider">
        <span class="grow" role="note">
          Not listed: {counted(listing.hidden, unit)} with the pattern only in hidden contexts.
        </span>
        <button onclick={() => (search.options.noAmbiguous = false)}>
          Show ambiguous contexts
        </button>
      </div>
    {/if}
    {#if listing.total === 0}
      <Placeholder title="Every {unit} has the pattern" />
    {:else}
      {#if steps.length > 0}
        <div class="line wider">
          <span class="muted grow clip">
            These may hold the pattern with more changes, such as a deletion.
          </span>
          <WiderButtons {steps} />
        </div>
      {/if}
      <RecordList
        label="{capitalised(unit)}s without the pattern"
        {unit}
        {listing}
        extra={unit === 'sample' ? [['Records', ({ records = 1 }) => grouped(records)]] : []}
        bind:page
      />
    {/if}
  {/snippet}
</Awaited>

<style>
  .wider {
    flex: none;
    height: 40px;
    padding: 0 14px;
    font-size: 12px;
  }
</style>
