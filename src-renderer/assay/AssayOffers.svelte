<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import { counted } from '../../src-main/common/words.ts';
  import Offer from '../parts/Offer.svelte';
  import { call } from '../service/call.ts';
  import { assays } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search } from '../state/search.svelte.ts';

  let { collection }: { collection: number } = $props();

  const { panel } = $derived(search);
  const paired = resource(
    () => panel && call('pairPanel', { collection, patterns: panel.patterns }),
  );
</script>

{#if search.view === 'panel'}
  {#if panel && paired.value?.assays.length}
    {@const found = paired.value}
    <Offer
      label="Pairs"
      text="The names in this panel form {counted(found.assays.length, 'assay')}."
    >
      <button
        class="primary"
        onclick={() =>
          assays.open({
            name: panel.name,
            assays: found.assays,
            options: { where: [...search.options.where] },
            notices: [...panel.notices, ...found.notices],
          })}
      >
        Check as assays
      </button>
    </Offer>
  {/if}
{:else if assays.excursion?.pattern === search.pattern}
  <Offer
    label="From the assay"
    text="The contexts of {assays.excursion
      .title}, in every record that holds it, whatever its verdict."
  >
    <button onclick={() => (search.mode = 'assays')}><ArrowLeft />Back to the assay</button>
  </Offer>
{/if}
