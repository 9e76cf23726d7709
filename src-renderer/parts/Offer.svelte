<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, text, children }: { label: string; text: string; children: Snippet } = $props();
</script>

<div class="line offer" role="group" aria-label={label}>
  <span class="grow">{text}</span>
  {@render children()}
</div>

<style>
  .offer {
    flex: none;
    margin: 0 14px 8px;
    padding: 6px 6px 6px 12px;
    border-radius: 8px;
    background: var(--selected);
  }
</style>
