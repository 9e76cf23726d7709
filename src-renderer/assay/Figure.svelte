<script lang="ts">
  import type { Snippet } from 'svelte';

  /** A chart's line of tools, and room for a scroll bar. */
  const FRAME = 56;

  let { height, children }: { height: number; children: Snippet } = $props();
</script>

<!-- A chart fills what holds it, which on a scrolling page must have a height of its own. -->
<div style:height="{height + FRAME}px">{@render children()}</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    margin: -8px -14px -12px;
  }
</style>
