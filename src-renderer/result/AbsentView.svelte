<script lang="ts">
  import Awaited from '../parts/Awaited.svelte';
  import Placeholder from '../parts/Placeholder.svelte';
  import RecordList from '../parts/RecordList.svelte';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';

  let { result }: { result: Result } = $props();

  let page = $state(0);
  const absent = resource(() => search.ask(result, 'absent', { page }), 'keep');
</script>

<Awaited of={absent}>
  {#snippet children(listing)}
    {#if listing.total === 0}
      <Placeholder title="Every record has the pattern" />
    {:else}
      <RecordList label="Records without the pattern" {listing} bind:page />
    {/if}
  {/snippet}
</Awaited>
