<script lang="ts">
  import TextSearch from '@lucide/svelte/icons/text-search';
  import IconButton from '../parts/IconButton.svelte';
  import { assays } from '../state/assays.svelte.ts';

  /** With `edits` it is an oligo, and else letters as a genome has them. */
  let { title, pattern, edits }: { title: string; pattern: string; edits?: number } = $props();

  const how = $derived(
    edits === undefined ? { literal: /[^ACGT]/.test(pattern) } : edits > 0 ? { edits } : {},
  );
</script>

{#if pattern !== ''}
  <IconButton
    icon={TextSearch}
    label="Contexts of {title}"
    onclick={() => assays.showContexts(title, pattern, how)}
  />
{/if}
