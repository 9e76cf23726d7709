<script lang="ts">
  import { counted } from '../../src-main/common/words.ts';
  import { call } from '../service/call.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search } from '../state/search.svelte.ts';

  let { collection, records }: { collection: number; records: number } = $props();

  const found = resource(() => (void records, call('assemblies', { collection })));
</script>

{#if found.value}
  <div class="line offer" role="group" aria-label="Samples">
    <span class="grow">
      These {counted(records, 'record')} look like the contigs of {counted(
        found.value.samples,
        'sample',
      )}. By record, each contig that lacks a pattern counts as absent.
    </span>
    <button class="primary" onclick={() => search.countBy('sample')}>Count by sample</button>
    <button onclick={() => search.countBy('')}>Keep records</button>
  </div>
{/if}

<style>
  .offer {
    flex: none;
    margin: 0 14px 8px;
    padding: 6px 6px 6px 12px;
    border-radius: 8px;
    background: var(--selected);
  }
</style>
