<script lang="ts">
  import { grouped } from '../../src-main/common/words.ts';
  import { search, type Result } from '../state/search.svelte.ts';

  let { result, hasGenes }: { result: Result; hasGenes: boolean } = $props();

  /** Flanks that hold a few genes, domains or paragraphs. */
  const WIDE = { dna: 5000, protein: 300, text: 500 };

  const { type, features } = $derived(result.info);
  const { left, right, line } = $derived(result.query.options);
  const wide = $derived(WIDE[type]);

  function widen(): void {
    search.options.left = Math.max(left, wide);
    search.options.right = Math.max(right, wide);
  }
</script>

{#if !line && Math.max(left, right) < wide / 10}
  <p>
    Surroundings show in long flanks.
    <button class="quiet" onclick={widen}>Widen to {grouped(wide)} letters</button>
  </p>
{:else if type === 'dna' && features === 0}
  <p class="muted">To see genes, add the records’ GFF3 files with “Add files”.</p>
{:else if type === 'dna' && !hasGenes}
  <p class="muted">No gene is annotated in these rows.</p>
{/if}

<style>
  p {
    flex: none;
    padding: 3px 14px;
    border-top: 1px solid var(--line);
    font-size: 12px;
  }
  button {
    color: var(--accent);
  }
</style>
