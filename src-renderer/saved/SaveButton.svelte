<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import { assays } from '../state/assays.svelte.ts';
  import { runCommand } from '../state/commands.ts';
  import { search } from '../state/search.svelte.ts';
  import { sets } from './sets.svelte.ts';

  const noun = $derived(
    assays.shown ? `assay${assays.list.length > 1 ? 's' : ''}` : sets.shown ? 'panel' : 'query',
  );
  const isReady = $derived(sets.shown ?? (!assays.shown && search.result));
</script>

<button class="quiet" disabled={!isReady} onclick={() => runCommand('saveQuery')}>
  <Bookmark />Save {noun}
</button>
