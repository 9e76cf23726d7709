<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, text, children }: { title: string; text?: string; children?: Snippet } = $props();
</script>

<div class="placeholder">
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  <div class="line">{@render children?.()}</div>
</div>

<style>
  .placeholder {
    flex: 1;
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 8px;
    padding: 16px;
    text-align: center;
  }
  h2 {
    font-size: 15px;
  }
  p {
    max-width: 60ch;
    overflow-wrap: anywhere;
  }
  .line {
    margin-top: 4px;
    flex-wrap: wrap;
    justify-content: center;
  }
</style>
