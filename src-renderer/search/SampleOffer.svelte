<script lang="ts">
  import { counted } from '../../src-main/common/words.ts';
  import Offer from '../parts/Offer.svelte';
  import { call } from '../service/call.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search } from '../state/search.svelte.ts';

  let { collection, records }: { collection: number; records: number } = $props();

  const found = resource(() => (void records, call('assemblies', { collection })));
</script>

{#if found.value}
  {@const samples = counted(found.value.samples, 'sample')}
  <Offer
    label="Samples"
    text="These {counted(
      records,
      'record',
    )} look like the contigs of {samples}. By record, each contig that lacks a pattern counts as absent."
  >
    <button class="primary" onclick={() => search.countBy('sample')}>Count by sample</button>
    <button onclick={() => search.countBy('')}>Keep records</button>
  </Offer>
{/if}
