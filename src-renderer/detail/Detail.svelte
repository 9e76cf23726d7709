<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Pin from '@lucide/svelte/icons/pin';
  import X from '@lucide/svelte/icons/x';
  import type { ContextRow } from '../../src-main/analysis/exploration/types.ts';
  import type { OccurrenceData } from '../../src-main/service/explore/types.ts';
  import { grouped, percent } from '../../src-main/common/words.ts';
  import { matchName } from '../../src-main/common/changeWords.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import Lifespan from '../history/Lifespan.svelte';
  import Awaited from '../parts/Awaited.svelte';
  import ChangeNames from '../parts/ChangeNames.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import RecordList from '../parts/RecordList.svelte';
  import { bridge } from '../service/call.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Surroundings from './Surroundings.svelte';

  let { result, row }: { result: Result; row: number } = $props();

  let page = $derived((void row, 0));
  const context = resource(() => search.ask(result, 'context', { row }));
  const occurrences = resource(() => search.ask(result, 'occurrences', { row, page }), 'keep');
  let chosen = $derived(occurrences.value?.items[0]);
  const isPinned = $derived(search.pinned?.row === row);
  const extra = $derived<[string, (item: OccurrenceData) => string][]>([
    ['Start', ({ start }) => grouped(start)],
    ['End', ({ end }) => grouped(end)],
    ...(result.info.type === 'dna'
      ? [
          ['Strand', ({ strand }) => (strand === 'plus' ? '+' : '−')] satisfies [
            string,
            (item: OccurrenceData) => string,
          ],
        ]
      : []),
  ]);

  async function copy(shown: ContextRow, asFasta: boolean): Promise<void> {
    const letters = shown.left + shown.match + shown.right;
    const changes =
      shown.changes.length > 0 ? ` ${matchName(shown.changes, result.info.type)}` : '';
    const header = `>context_${row + 1} count=${shown.count}${changes}`;
    await bridge.copy(asFasta ? `${header}\n${printable(letters)}\n` : letters);
    messages.tell('Copied.');
  }
</script>

<section class="detail" aria-label="Detail">
  <div class="line heading">
    <h2>Context #{grouped(row + 1)}</h2>
    {#if context.value?.changes.length}
      <ChangeNames changes={context.value.changes} type={result.info.type} room={48} />
    {/if}
    <span class="muted grow clip">
      {context.value && result.totals.whole !== null
        ? `${percent(context.value.count, result.totals.whole)} of the occurrences`
        : ''}
    </span>
    {#if context.value}
      {@const shown = context.value}
      {#if !result.info.history}<button
          class="quiet"
          aria-pressed={isPinned}
          title="Compare the other contexts with this one"
          onclick={() => (search.pinned = isPinned ? undefined : shown)}
        >
          <Pin />Pin
        </button>{/if}
      <button class="quiet" onclick={() => copy(shown, false)}><Copy />Copy text</button>
      {#if result.info.type !== 'text'}<button class="quiet" onclick={() => copy(shown, true)}>
          <Copy />Copy FASTA
        </button>{/if}
    {/if}
    <IconButton icon={X} label="Close the detail" onclick={() => (search.selected = undefined)} />
  </div>
  {#if result.info.history}<Lifespan {result} {row} />{/if}
  <div class="panes">
    <Awaited of={occurrences}>
      {#snippet children(listing)}
        <RecordList
          label="Occurrences"
          lead={result.query.options.per}
          {listing}
          {extra}
          {chosen}
          onchoose={(item) => (chosen = item)}
          bind:page
        />
      {/snippet}
    </Awaited>
    {#if chosen}
      {@const {
        collection,
        options: { left, right },
      } = result.query}
      <Surroundings {collection} info={result.info} occurrence={chosen} {left} {right} />{/if}
  </div>
</section>

<style>
  .detail {
    flex: none;
    display: flex;
    flex-direction: column;
    height: clamp(220px, 36vh, 380px);
    border-top: 1px solid var(--outline);
  }
  .heading {
    flex: none;
    height: 34px;
    padding: 0 8px 0 14px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  .panes {
    flex: 1;
    min-height: 0;
    display: flex;
  }
</style>
