<script lang="ts">
  import type { PanelChanges } from '../../src-main/analysis/records/panelRuns.ts';
  import { aFew, abridged, counted } from '../../src-main/common/words.ts';
  import { search } from '../state/search.svelte.ts';

  let { changes, names }: { changes: PanelChanges; names: string[] } = $props();

  const { worse, added, margin } = $derived(changes);
</script>

<p>
  {#if worse.length === 0}
    No pattern got worse.
  {:else}
    {counted(worse.length, 'pattern')} got worse:
    {aFew(worse.map((pattern) => abridged(names[pattern])))}.
  {/if}
  <span class="muted">
    Worse means that the share not found, or not exact,
    {added > 0 ? `is over ${margin * 100} points higher among the new ${search.unit}s` : 'rose'}.
  </span>
</p>
