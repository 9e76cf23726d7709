<script lang="ts">
  import Fold from '@lucide/svelte/icons/fold-horizontal';
  import Unfold from '@lucide/svelte/icons/unfold-horizontal';
  import type { Branch } from '../../src-main/analysis/exploration/types.ts';
  import { UNKNOWN_AUTHOR } from '../../src-main/common/commits.ts';
  import { capitalised, counted, grouped } from '../../src-main/common/words.ts';
  import { allowsChanges } from '../../src-main/common/nearness.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { shortened } from '../format.ts';
  import StateFilter from '../history/StateFilter.svelte';
  import Chip from '../parts/Chip.svelte';
  import { search, type Result } from '../state/search.svelte.ts';
  import { canFold, isFolded } from './folding.ts';

  let { result, shown }: { result: Result; shown: number | undefined } = $props();

  const isInexact = $derived(allowsChanges(result.query.options));
  const folded = $derived(isFolded(result, search.folded));

  function describe({ side, path, except }: Branch): string {
    const letters = [...shortened(path.replace('\r', '|'), 24)];
    const reading = printable((side === 'left' ? letters.reverse() : letters).join(''));
    return `${except.length > 0 ? 'Rare branches' : 'Branch'} on the ${side}${reading && `: ${reading}`}`;
  }
</script>

<div class="line tools">
  <input
    type="search"
    aria-label="Filter the contexts"
    placeholder={isInexact ? 'Letters, or a change’s name…' : 'Contexts containing…'}
    spellcheck="false"
    value={search.arrangement.contains}
    oninput={({ currentTarget }) => search.arrange({ contains: currentTarget.value })}
  />
  {#if result.info.history}<StateFilter />{/if}
  {#if canFold(result) && !result.info.history}
    <button
      class="quiet"
      title="A folded match shows only its changes"
      onclick={() => (search.folded = !folded)}
    >
      {#if folded}<Unfold />Unfold{:else}<Fold />Fold{/if} the match
    </button>
  {/if}
  {#if search.arrangement.author}
    {@const { of, name } = search.arrangement.author}
    <Chip
      text="{capitalised(of)} by {name || UNKNOWN_AUTHOR}"
      onremove={() => search.arrange({ author: undefined })}
    />
  {/if}
  {#if search.arrangement.branch}
    <Chip
      text={describe(search.arrangement.branch)}
      onremove={() => search.arrange({ branch: null })}
    />
  {/if}
  <span class="muted grow clip">
    {#if shown === undefined}{result.totals.extent === 'first'
        ? 'Counting every context first…'
        : 'Arranging…'}{:else if shown < result.totals.contexts}{grouped(shown)} of {counted(
        result.totals.contexts,
        'context',
      )}{/if}
  </span>
  {#if search.pinned}
    <Chip
      text="Flanks against #{search.pinned.row + 1}"
      onremove={() => (search.pinned = undefined)}
    />
  {:else if !result.info.history}
    <span class="muted clip">
      {isInexact
        ? 'Matches are marked against the pattern, flanks against #1'
        : 'Letters that differ from #1 stand out'}
    </span>
  {/if}
</div>

<style>
  .tools {
    flex: none;
    height: 40px;
    padding: 0 14px;
    font-size: 12px;
  }
  input {
    width: 200px;
  }
</style>
