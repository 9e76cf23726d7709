<script lang="ts">
  import { allowsChanges } from '../../src-main/common/nearness.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import { baseName } from '../format.ts';
  import ChangeNames from '../parts/ChangeNames.svelte';
  import type { Result } from '../state/search.svelte.ts';
  import Letters from '../table/Letters.svelte';
  import { textMatchPieces } from '../table/matchPieces.ts';
  import RowGrid from '../table/RowGrid.svelte';
  import SortHeading from '../table/SortHeading.svelte';
  import CommitSummary from './CommitSummary.svelte';
  import { excerpt } from './excerpt.ts';

  const LETTER_WIDTH = 7.2;
  /** Two lines, less what wrapping at words wastes. */
  const LINES = 1.7;

  let { result }: { result: Result } = $props();

  let wordingWidth = $state(0);
  const namesChanges = $derived(allowsChanges(result.query.options));
  const room = $derived(Math.floor((LINES * wordingWidth) / LETTER_WIDTH));
</script>

<RowGrid {result} rowHeight={44} style="--rule: 1px solid var(--line)">
  {#snippet head()}
    <span class="wording muted" role="columnheader" bind:clientWidth={wordingWidth}>
      <SortHeading sort="right" label="Wording" title="Sort by the words after the match" />
    </span>
    {#if namesChanges}<span class="changes" role="columnheader">
        <SortHeading sort="changes" label="Changes" title="Sort by the number of edits" />
      </span>{/if}
    {#each [['introduced', 'Introduced'], ['removed', 'Removed']] as const as [event, heading] (event)}
      <span class="event" role="columnheader">
        <SortHeading sort="{event}Date" label={heading} title="Sort by date" />
        <span class="parts">
          <SortHeading sort="{event}By" label="author" name="{heading}: author" />
          <SortHeading sort="{event}Subject" label="subject" name="{heading}: subject" />
        </span>
      </span>
    {/each}
    <span class="paths" role="columnheader"><SortHeading sort="paths" label="Paths" /></span>
    <span class="count" role="columnheader">
      <SortHeading
        sort="count"
        label="Count"
        title="Occurrences in all versions: mostly how often its files were edited"
      />
    </span>
  {/snippet}
  {#snippet cells(row, figures)}
    {@const [left, right] = excerpt(row, room)}
    <span class="wording text mono" class:muted={figures && !figures.current} role="gridcell">
      {left}<mark>
        {#if row.changes.length > 0}<Letters
            pieces={textMatchPieces(row)}
            type="text"
          />{:else}{printable(row.match)}{/if}
      </mark>{right}
    </span>
    {#if namesChanges}<span class="changes" role="gridcell">
        <ChangeNames changes={row.changes} type="text" room={22} />
      </span>{/if}
    <span class="event" role="gridcell">
      {#if figures?.introduced}<CommitSummary commit={figures.introduced} />{/if}
    </span>
    <span class="event" role="gridcell">
      {#if figures?.removed}<CommitSummary commit={figures.removed} />
      {:else if figures?.current}<span class="tag current">current</span>
      {:else if figures}<span class="tag">
          {figures.introduced ? 'on another branch' : 'in no version'}
        </span>{/if}
    </span>
    <span class="paths" role="gridcell" title={figures?.path}>
      {#if figures}
        <span class="clip">{baseName(figures.path ?? '')}</span>
        <span class="muted">{counted(figures.paths ?? 0, 'path')}</span>
      {/if}
    </span>
    <span class="count muted" role="gridcell">{grouped(row.count)}</span>
  {/snippet}
</RowGrid>

<style>
  span.wording {
    flex: 1;
    min-width: 0;
  }
  .text {
    display: -webkit-box;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
    overflow: hidden;
    font-size: 12px;
    white-space: pre-wrap;
    unicode-bidi: plaintext;
    overflow-wrap: anywhere;
  }
  mark {
    border-radius: 2px;
    background: var(--warning);
    color: inherit;
    font-weight: 650;
  }
  .changes {
    width: 96px;
  }
  .changes > :global(span) {
    max-height: 36px;
    white-space: normal;
  }
  .event {
    width: clamp(150px, 21%, 320px);
  }
  .parts {
    display: flex;
    gap: 10px;
    margin-top: -6px;
  }
  .current {
    border-color: transparent;
    background: var(--added);
    color: var(--ink);
  }
  .paths {
    display: grid;
    justify-items: start;
    width: clamp(64px, 10%, 180px);
    font-size: 12px;
  }
  .paths .clip {
    max-width: 100%;
  }
  .count {
    width: 52px;
    font-size: 12px;
    text-align: right;
  }
</style>
