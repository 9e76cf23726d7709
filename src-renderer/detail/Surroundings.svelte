<script module lang="ts">
  /** Kept from one context to the next. */
  const view = $state({ pane: 'genes' });
</script>

<script lang="ts">
  import type { CollectionInfo, Occurrence } from '../../src-main/collection/querying/types.ts';
  import { grouped } from '../../src-main/common/words.ts';
  import Awaited from '../parts/Awaited.svelte';
  import { call } from '../service/call.ts';
  import { resource } from '../state/resource.svelte.ts';
  import Genes from './Genes.svelte';

  interface Props {
    collection: number;
    info: CollectionInfo;
    occurrence: Occurrence & { title: string };
    /** The flanks of the context that it has. */
    left?: number;
    right?: number;
  }
  let { collection, info, occurrence, left = 0, right = 0 }: Props = $props();

  const FLANKS = [100, 500, 2000, 10_000];
  /** Wide enough for a neighbour or two in a bacterium. */
  const GENE_FLANK = 2000;

  const showsGenes = $derived(info.features > 0 && view.pane === 'genes');
  const usualFlank = $derived(showsGenes ? Math.max(GENE_FLANK, left, right) : 500);
  const flanks = $derived([...new Set([...FLANKS, usualFlank])].sort((a, b) => a - b));
  let flank = $derived(usualFlank);
  const around = resource(() => call('surroundings', { collection, occurrence, flank }));

  function centre(mark: HTMLElement): void {
    const pane = mark.parentElement;
    if (pane) pane.scrollTop = mark.offsetTop - pane.clientHeight / 2 + 10;
  }
</script>

<div class="surroundings">
  <div class="line heading">
    <span class="clip grow muted" title={occurrence.title}>
      {#if around.value?.place}
        Line {grouped(around.value.place[0])}, column {grouped(around.value.place[1])}
      {:else if around.value}
        At {grouped(occurrence.start)} of {grouped(around.value.recordLength)}{around.value.circular
          ? ', circular'
          : ''}{occurrence.strand === 'minus' ? ', minus strand' : ''}
      {/if}
      · {occurrence.title}
    </span>
    {#if info.features > 0}
      <select aria-label="Show genes or letters" bind:value={view.pane}>
        <option value="genes">Genes</option><option value="letters">Letters</option>
      </select>
    {/if}
    <select aria-label="Letters around the occurrence" bind:value={flank}>
      {#each flanks as letters (letters)}<option value={letters}>
          ± {grouped(letters)}
        </option>{/each}
    </select>
  </div>
  <Awaited of={around}>
    {#snippet children({ before, match, after, features })}
      {#if showsGenes && features}
        <Genes {features} reach={flank} context={{ left, match: match.length, right }} />
      {:else}
        {#if showsGenes}<p class="muted">This record has no features.</p>{/if}
        <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
        <pre
          class="mono"
          class:sequence={info.type !== 'text'}
          role="region"
          aria-label="Surroundings"
          tabindex="0">{before}<mark {@attach centre}>{match}</mark>{after}</pre>
      {/if}
    {/snippet}
  </Awaited>
</div>

<style>
  .surroundings {
    flex: none;
    display: flex;
    flex-direction: column;
    width: var(--surroundings, 42%);
    border-left: 1px solid var(--line);
    font-size: 12px;
  }
  .heading {
    padding: 0 8px 0 12px;
    height: 26px;
    flex: none;
    border-bottom: 1px solid var(--line);
  }
  .heading select {
    min-height: 24px;
    border: 0;
  }
  p {
    padding: 6px 12px 0;
  }
  pre {
    position: relative;
    flex: 1;
    margin: 0;
    padding: 6px 12px;
    overflow: auto;
    white-space: pre-wrap;
    unicode-bidi: plaintext;
    overflow-wrap: anywhere;
    color: var(--muted);
  }
  .sequence {
    word-break: break-all;
  }
  mark {
    border-radius: 2px;
    background: var(--warning);
    color: var(--ink);
    font-weight: 700;
    box-shadow: 0 0 0 1px var(--series-1);
  }
</style>
