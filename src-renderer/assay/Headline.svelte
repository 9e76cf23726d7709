<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleHelp from '@lucide/svelte/icons/circle-help';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import type { Standing } from '../../src-main/analysis/assay/types.ts';

  const ICONS = { good: CircleCheck, poor: TriangleAlert, unknown: CircleHelp };

  let { standing, children }: { standing: Standing; children: Snippet } = $props();

  const Icon = $derived(ICONS[standing]);
</script>

<span class="headline grow">
  <span class={standing}><Icon size="1.2em" /></span>
  <span>{@render children()}</span>
</span>

<style>
  .headline {
    display: flex;
    gap: 8px;
    overflow-wrap: anywhere;
  }
  .headline > :first-child {
    display: flex;
    align-items: center;
    height: 1lh;
  }
  .good {
    color: var(--accent);
  }
  .poor {
    color: var(--danger);
  }
  .unknown {
    color: var(--muted);
  }
</style>
