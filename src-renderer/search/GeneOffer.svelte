<script lang="ts">
  import { GENE_IDENTITY, GENE_LETTERS } from '../../src-main/common/nearness.ts';
  import Offer from '../parts/Offer.svelte';
  import { search } from '../state/search.svelte.ts';

  let declined = $state(false);

  // The last result's length, so that the offer stays while the next one is awaited.
  let length = 0;
  const isGene = $derived.by(() => {
    if (search.result || !search.busy) length = search.result?.patternLength ?? 0;
    return length >= GENE_LETTERS;
  });
  const isStrict = $derived(['exact', 'mismatches'].includes(search.nearness.kind));
</script>

{#if isGene && isStrict && !declined && search.view !== 'panel'}
  <Offer label="Gene" text="A pattern this long is seldom the same in every genome.">
    <button
      class="primary"
      onclick={() => search.allow({ kind: 'identity', amount: GENE_IDENTITY })}
    >
      Match at {GENE_IDENTITY}% identity
    </button>
    <button onclick={() => (declined = true)}>No, thanks</button>
  </Offer>
{/if}
