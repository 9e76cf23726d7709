<script lang="ts">
  import type { Component } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  let {
    icon: Icon,
    label,
    ...attributes
  }: { icon: Component; label: string } & HTMLButtonAttributes = $props();
</script>

<button type="button" class="icon" aria-label={label} title={label} {...attributes}>
  <Icon />
</button>
