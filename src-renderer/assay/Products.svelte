<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import type { Evidence, ProductEvidence } from '../../src-main/analysis/assay/types.ts';
  import { matchName, matchNameWithin } from '../../src-main/common/changeWords.ts';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import { shortened } from '../format.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { bridge } from '../service/call.ts';
  import { messages } from '../state/messages.svelte.ts';
  import ContextsButton from './ContextsButton.svelte';
  import Count from './Count.svelte';
  import ShowAll from './ShowAll.svelte';

  const FIRST_ROWS = 6;

  let { assay, evidence }: { assay: number; evidence: Evidence } = $props();

  const { products, distinctProducts } = $derived(evidence);
  let all = $state(false);

  async function copy({ sequence }: ProductEvidence): Promise<void> {
    await bridge.copy(sequence);
    messages.tell('Copied.');
  }
</script>

<section aria-label="Products">
  <div class="line">
    <h3>{counted(distinctProducts, 'distinct product')}</h3>
    {#if distinctProducts > products.length}
      <span class="note">The {products.length} commonest are here, and Export has them all.</span>
    {/if}
  </div>
  <p class="mono sequence">#1 {shortened(products[0].sequence, 600)}</p>
  <div class="wide">
    <table class="figures" aria-label="Products">
      <thead>
        <tr>
          <th>Product</th>
          <th class="number">Length</th>
          <th class="changes">Changes from #1</th>
          <th class="number">Samples</th>
          <th class="number" title="A sample can have a product more than once">Copies</th>
          <th><span class="unseen">Letters</span></th>
        </tr>
      </thead>
      <tbody>
        {#each all ? products : products.slice(0, FIRST_ROWS) as product, i (product.id)}
          {@const { id, sequence, changes, samples, count } = product}
          {@const title = `product #${i + 1}`}
          <tr>
            <th scope="row">#{i + 1}</th>
            <td class="number">{grouped(sequence.length)}</td>
            <td title={changes?.length ? matchName(changes, 'dna', 60) : undefined}>
              {i === 0
                ? 'the commonest'
                : changes
                  ? matchNameWithin(changes, 'dna', 56)
                  : 'far from it'}
            </td>
            <td class="number"><Count {samples} {title} filter={{ assay, product: id }} /></td>
            <td class="number">{grouped(count)}</td>
            <td class="number">
              <span class="tools">
                <IconButton icon={Copy} label="Copy {title}" onclick={() => copy(product)} />
                <ContextsButton {title} pattern={sequence} />
              </span>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <ShowAll total={products.length} first={FIRST_ROWS} noun="product" bind:all />
</section>

<style>
  .changes {
    width: 60%;
  }
  .tools {
    display: flex;
    justify-content: flex-end;
  }
  .sequence {
    color: var(--muted);
    font-size: 11.5px;
    word-break: break-all;
  }
</style>
