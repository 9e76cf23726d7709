<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import Unlink from '@lucide/svelte/icons/unlink';
  import type { CollectionInfo } from '../../src-main/collection/querying/types.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { search } from '../state/search.svelte.ts';
  import Filters from './Filters.svelte';
  import LengthControl from './LengthControl.svelte';

  const HINTS = {
    dna: 'A primer or motif; IUPAC codes work',
    protein: 'A peptide; X is any residue',
    text: 'A word or phrase',
  };

  let { collection, info }: { collection: number; info: CollectionInfo } = $props();

  function toggleLink(): void {
    search.linked = !search.linked;
    search.setLength('left', search.options.left);
  }
</script>

<div class="bar" role="search">
  <div class="line">
    <input
      id="pattern"
      class="mono grow"
      aria-label="Pattern"
      placeholder={HINTS[info.type]}
      autocomplete="off"
      spellcheck="false"
      bind:value={search.pattern}
      oninput={() => search.view === 'panel' && (search.view = 'table')}
      {@attach (input) => input.focus()}
    />
    {#if info.type === 'dna'}
      <label>
        <span class="muted">Strand</span><select bind:value={search.options.strand}>
          {#each ['both', 'plus', 'minus'] as strand (strand)}<option>{strand}</option>{/each}
        </select>
      </label>
    {/if}
    <label>
      <span class="muted">Mismatches</span><select bind:value={search.options.mismatches}>
        {#each [0, 1, 2, 3] as count (count)}<option value={count}>{count}</option>{/each}
      </select>
    </label>
    {#if info.type === 'text'}
      <label><input type="checkbox" bind:checked={search.options.ignoreCase} />Ignore case</label>
    {:else}
      <label title="A code in the pattern matches only itself">
        <input type="checkbox" bind:checked={search.options.literal} />Literal
      </label>
      <label title="Hide contexts that hold ambiguous letters">
        <input type="checkbox" bind:checked={search.options.noAmbiguous} />Hide ambiguous
      </label>
    {/if}
  </div>
  <div class="line">
    <LengthControl side="left" />
    <IconButton
      icon={search.linked ? Link : Unlink}
      label="Link the two lengths"
      aria-pressed={search.linked}
      onclick={toggleLink}
    />
    <LengthControl side="right" />
    {#if info.fields.length > 0}<Filters {collection} fields={info.fields} />{/if}
  </div>
</div>

<style>
  .bar {
    display: grid;
    gap: 8px;
    padding: 0 14px 8px;
  }
  .line {
    flex-wrap: wrap;
    gap: 6px 12px;
  }
  #pattern {
    min-width: 220px;
    height: 34px;
    font-size: 14px;
  }
</style>
