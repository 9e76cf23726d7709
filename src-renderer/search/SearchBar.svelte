<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import Unlink from '@lucide/svelte/icons/unlink';
  import type { CollectionInfo } from '../../src-main/collection/querying/types.ts';
  import { DEFAULT_LINE_FLANK } from '../../src-main/common/limits.ts';
  import { tellingFirst } from '../format.ts';
  import MomentControl from '../history/MomentControl.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import { call } from '../service/call.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { search } from '../state/search.svelte.ts';
  import CountBy from './CountBy.svelte';
  import Filters from './Filters.svelte';
  import GeneOffer from './GeneOffer.svelte';
  import LengthControl from './LengthControl.svelte';
  import NearnessControl from './NearnessControl.svelte';

  const HINTS = {
    dna: 'A primer, motif or gene, as written; paste a list to check a panel',
    protein: 'A peptide or motif, such as N-{P}-[ST]; X is any residue',
    text: 'A word or phrase',
  };

  let { collection, info }: { collection: number; info: CollectionInfo } = $props();

  const fields = $derived(tellingFirst(info.fields));
  // The lengths show once they matter, and stay while they are changed.
  const isWholeLines = $derived.by(() => {
    const { line, left, right } = search.options;
    const { longest } = search.result?.totals ?? {};
    const isCut = longest?.left === left || longest?.right === right;
    return line && !isCut && left === DEFAULT_LINE_FLANK && right === DEFAULT_LINE_FLANK;
  });

  /** A field of one line would run a pasted list together. */
  async function onpaste(
    event: ClipboardEvent & { currentTarget: HTMLInputElement },
  ): Promise<void> {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    const replacesAll = selectionStart === 0 && selectionEnd === value.length;
    if (info.type === 'text' || !replacesAll || !/[\t\r\n]/.test(text.trim())) return;
    event.preventDefault();
    const { patterns, notices } = await call('readPasted', {
      collection,
      text,
      options: search.options,
    });
    if (search.collection !== collection) return;
    if (patterns.length > 1)
      return search.showPanel({ name: 'Pasted patterns', patterns, notices });
    for (const notice of notices) messages.tell(notice);
    search.pattern = patterns[0].pattern;
    leavePanel();
  }

  function leavePanel(): void {
    if (search.view === 'panel') search.view = 'table';
  }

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
      oninput={leavePanel}
      {onpaste}
      {@attach (input) => input.focus()}
    />
    {#if info.type === 'dna'}
      <label>
        <span class="muted">Strand</span><select bind:value={search.options.strand}>
          {#each ['both', 'plus', 'minus'] as strand (strand)}<option>{strand}</option>{/each}
        </select>
      </label>
    {/if}
    <NearnessControl />
    {#if info.type === 'text'}
      <label><input type="checkbox" bind:checked={search.options.ignoreCase} />Ignore case</label>
      <label title="No letter, digit or underscore touches the match">
        <input
          type="checkbox"
          bind:checked={() => search.options.word ?? false, (on) => (search.options.word = on)}
        />Whole words
      </label>
      <label title="However white space, line breaks, accents and quotes are written">
        <input
          type="checkbox"
          bind:checked={() => search.options.loose ?? false, (on) => search.setLoose(on)}
        />Loose
      </label>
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
    {#if info.type === 'text'}
      <label title="A context ends with its line">
        <input
          type="checkbox"
          bind:checked={() => search.options.line ?? false, (line) => search.setLine(line)}
        />Whole lines
      </label>
    {/if}
    {#if !isWholeLines}
      <LengthControl side="left" />
      <IconButton
        icon={search.linked ? Link : Unlink}
        label="Link the two lengths"
        aria-pressed={search.linked}
        onclick={toggleLink}
      />
      <LengthControl side="right" />
    {/if}
    {#if info.history}<MomentControl {collection} />{/if}
    {#if info.type !== 'text'}<CountBy {fields} />{/if}
    {#if fields.length > 0}<Filters {collection} {fields} bind:where={search.options.where} />{/if}
  </div>
</div>
{#if info.type !== 'text'}<GeneOffer />{/if}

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
  /* Where both lines would wrap, they share the wrapping. */
  @media (width < 1100px) {
    .bar {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 6px 12px;
    }
    .line {
      display: contents;
    }
    #pattern {
      min-width: 300px;
    }
  }
</style>
