<script lang="ts">
  import { untrack } from 'svelte';
  import { capitalised, grouped, percent } from '../../src-main/common/words.ts';
  import { day, unitOf } from '../format.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import ContextLetters from './ContextLetters.svelte';
  import { PARTS, spansInView } from './pieces.ts';
  import { ROW_HEIGHT, scrolling, scrollToShow, visiblePlaces } from './scrolling.ts';
  import SortHeading from './SortHeading.svelte';
  import { TableRows } from './tableRows.svelte.ts';
  import TableTools from './TableTools.svelte';

  /** In pixels: of a monospaced letter, and of one in an East Asian script. */
  const LETTER_WIDTHS = { narrow: 7.8, wide: 13 };
  const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/u;
  /** The width of a part's heading. */
  const LEAST_LETTERS = 6;
  const GAPS_WIDTH = 12;

  let { result }: { result: Result } = $props();

  let grid = $state<HTMLElement>();
  let gridHeight = $state(0);
  let lettersWidth = $state(0);
  let scrollTop = $state(0);
  let cursor = $state(-1);

  const { type, date_field, history } = $derived(result.info);
  const rows = $derived.by(() => {
    const [shown, { arrangement }] = [result, search];
    return untrack(() => new TableRows(shown, arrangement));
  });
  const total = $derived(rows.total ?? 0);
  const viewport = $derived(Math.max(0, gridHeight - ROW_HEIGHT));
  const { height, scale } = $derived(scrolling(total, viewport));
  const places = $derived(visiblePlaces(total, viewport, scrollTop));
  const reference = $derived(search.pinned ?? result.top ?? undefined);

  const lengths = $derived({
    left: result.query.options.left,
    match: result.patternLength,
    right: result.query.options.right,
  });
  const letterWidth = $derived(
    LETTER_WIDTHS[
      type === 'text' &&
      result.page.rows.some(({ left, match, right }) => WIDE.test(left + match + right))
        ? 'wide'
        : 'narrow'
    ],
  );
  const width = $derived(Math.max(0, Math.floor((lettersWidth - GAPS_WIDTH) / letterWidth)));
  const mostOffset = $derived(Math.max(0, lengths.left + lengths.match + lengths.right - width));
  const roomyWidth = $derived(
    PARTS.reduce((sum, part) => sum + Math.max(lengths[part], LEAST_LETTERS), 0),
  );
  const isRoomy = $derived(roomyWidth <= width);
  const withinFlanks = (offset: number): number =>
    Math.max(0, Math.min(mostOffset, Math.round(offset)));
  const centred = $derived(withinFlanks(lengths.left - Math.max(0, width - lengths.match) / 2));
  let offset = $derived(centred);
  const spans = $derived(spansInView(lengths, offset, width));

  $effect(() => {
    const [shown, wanted] = [rows, places];
    untrack(() => void shown.show(wanted));
  });

  // A new order, or a return from another view, brings the selected row into sight.
  $effect(() => {
    const { arrangement } = search;
    if (rows.total === undefined) return;
    const row = untrack(() => search.selected);
    cursor = -1;
    if (untrack(() => scrollTop) > 0) grid?.scrollTo(0, 0);
    if (row !== undefined) void search.ask(result, 'placeOf', { arrangement, row }).then(reveal);
  });

  // The detail takes room from the table as it opens.
  $effect(() => {
    if (viewport > 0) untrack(() => reveal(cursor));
  });

  function reveal(place: number): void {
    cursor = place;
    if (grid && place >= 0) grid.scrollTop = scrollToShow(place, total, viewport, grid.scrollTop);
  }

  async function select(place: number): Promise<void> {
    reveal(place);
    const row = await rows.fetch(place);
    if (cursor === place) search.selected = row.row;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== grid || event.ctrlKey || event.metaKey || event.altKey || total === 0)
      return;
    const screen = Math.floor(viewport / ROW_HEIGHT);
    const step = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: screen,
      PageUp: -screen,
      End: total,
      Home: -total,
      Enter: 0,
    }[event.key];
    if (step !== undefined) void select(Math.max(0, Math.min(total - 1, cursor + step)));
    else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight')
      offset = withinFlanks(offset + (event.key === 'ArrowLeft' ? -10 : 10));
    else if (event.key === 'Escape') search.selected = undefined;
    else if (event.key === 'p') search.pinned = rows.at(cursor);
    else return;
    event.preventDefault();
  }
</script>

<TableTools {result} shown={rows.total} />
<div
  class="grid"
  role="grid"
  aria-label="Contexts"
  aria-rowcount={total + 1}
  aria-activedescendant={places.includes(cursor) && rows.at(cursor) ? `place-${cursor}` : undefined}
  tabindex="0"
  style:--least="{isRoomy ? LEAST_LETTERS : 0}ch"
  style:--letter="{letterWidth}px"
  style:--most="{(roomyWidth + 4) * letterWidth + GAPS_WIDTH}px"
  style:--row="{ROW_HEIGHT}px"
  style:--rank="{grouped(result.contexts).length}ch"
  style:--count="{Math.max(5, grouped(result.top?.count ?? 0).length)}ch"
  bind:this={grid}
  bind:clientHeight={gridHeight}
  onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
  onwheel={({ deltaX }) => (offset = withinFlanks(offset + deltaX / letterWidth))}
  {onkeydown}
>
  <div class="row head" role="row" aria-rowindex="1">
    <span class="rank muted" role="columnheader">#</span>
    <span class="context mono" role="columnheader" bind:clientWidth={lettersWidth}>
      {#each PARTS as part (part)}
        {@const letters = spans[part][1] - spans[part][0]}
        <span
          class={part}
          style:width="{letters * letterWidth}px"
          style:min-width={letters > 0 ? 'var(--least)' : undefined}
        >
          {#if letters >= LEAST_LETTERS || (letters > 0 && isRoomy)}<SortHeading
              sort={part}
              label={capitalised(part)}
              title={part === 'match' ? undefined : 'Sort by the letters nearest the match'}
            />{/if}
        </span>
      {/each}
    </span>
    <span class="count" role="columnheader"><SortHeading sort="count" label="Count" /></span>
    <span class="share muted" role="columnheader">Share</span>
    <span class="records" role="columnheader">
      <SortHeading sort="records" label="{capitalised(unitOf(result.query.options))}s" />
    </span>
    {#if type === 'dna'}<span class="strands" role="columnheader">
        <SortHeading
          sort="minus"
          label="+ / −"
          title="Occurrences on the plus and the minus strand"
        />
      </span>{/if}
    {#if date_field !== null}
      <span class="date" role="columnheader"><SortHeading sort="firstDate" label="First" /></span>
      <span class="date" role="columnheader"><SortHeading sort="lastDate" label="Last" /></span>
    {/if}
    {#if history}<span class="state muted" role="columnheader">Now</span>{/if}
  </div>
  <div class="body" role="rowgroup" style:height="{height}px">
    {#each places as place (place)}
      {@const row = rows.at(place)}
      {#if row}
        {@const figures = rows.figures[row.row]}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the grid takes the keys) -->
        <div
          id="place-{place}"
          class="row"
          role="row"
          aria-rowindex={place + 2}
          aria-selected={row.row === search.selected}
          style:top="{place * ROW_HEIGHT - scrollTop * (scale - 1)}px"
          onclick={() => select(place)}
        >
          <span class="rank muted" role="gridcell">{grouped(row.row + 1)}</span>
          <span class="context" role="gridcell">
            <ContextLetters
              context={row}
              reference={row.row === reference?.row ? undefined : reference}
              {spans}
              {type}
            />
          </span>
          <span class="count" role="gridcell">{grouped(row.count)}</span>
          <span class="share" role="gridcell" title={percent(row.count, result.occurrences)}>
            <span class="bar" style:width="{(100 * row.count) / result.occurrences}%"></span>
            <span class="unseen">{percent(row.count, result.occurrences)}</span>
          </span>
          <span class="records" role="gridcell">{figures ? grouped(figures.samples) : '…'}</span>
          {#if type === 'dna'}<span class="strands muted clip" role="gridcell">
              {grouped(row.plus)} / {grouped(row.minus)}
            </span>{/if}
          {#if date_field !== null}
            <span class="date muted" role="gridcell">{day(figures?.firstDate ?? '')}</span>
            <span class="date muted" role="gridcell">{day(figures?.lastDate ?? '')}</span>
          {/if}
          {#if history}<span class="state" class:muted={!figures?.current} role="gridcell">
              {figures ? (figures.current ? 'current' : 'gone') : ''}
            </span>{/if}
        </div>
      {/if}
    {/each}
  </div>
</div>
{#if mostOffset > 0 && width > 0}
  <div class="line flanks muted">
    <span>
      Showing {grouped(offset - lengths.left)} to {grouped(offset + width - lengths.left)} from the match’s
      start
    </span>
    <input
      class="grow"
      type="range"
      aria-label="Scroll the flanks"
      max={mostOffset}
      bind:value={offset}
    />
    <button class="quiet" onclick={() => (offset = centred)}>Centre</button>
  </div>
{/if}

<style>
  .grid {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
    scrollbar-gutter: stable;
  }
  .grid:focus-visible {
    outline-width: 1px;
  }
  .body {
    position: relative;
    overflow: hidden;
  }
  .row {
    position: absolute;
    display: flex;
    align-items: center;
    gap: 10px;
    width: 100%;
    height: var(--row);
    padding: 0 6px 0 14px;
    cursor: default;
    contain: strict;
  }
  .row > span {
    flex: none;
  }
  .body .row:hover {
    background: var(--panel);
  }
  .body .row[aria-selected='true'] {
    background: var(--selected);
  }
  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    border-bottom: 1px solid var(--line);
    background: var(--paper);
  }
  .row > .context {
    flex: 1;
    min-width: 0;
    max-width: var(--most);
    display: flex;
    gap: 6px;
    overflow: hidden;
  }
  .rank,
  .count,
  .records,
  .strands,
  .left {
    text-align: right;
    white-space: nowrap;
  }
  .match {
    text-align: center;
  }
  .rank,
  .share,
  .strands,
  .date,
  .state {
    font-size: 12px;
  }
  .rank {
    width: var(--rank);
    min-width: 18px;
  }
  .count {
    width: calc(var(--count) + 6px);
  }
  .share {
    width: clamp(50px, 5vw, 140px);
  }
  .bar {
    display: block;
    min-width: 1px;
    height: 10px;
    border-radius: 1px;
    background: var(--bar);
  }
  .records {
    width: 62px;
  }
  .strands {
    width: calc(2 * var(--count) + 8px);
    padding-right: 6px;
  }
  .date {
    width: 76px;
    white-space: nowrap;
  }
  .state {
    width: 50px;
  }
  .flanks {
    padding: 2px 8px 2px 14px;
    border-top: 1px solid var(--line);
    font-size: 12px;
  }
  .flanks span {
    min-width: 300px;
  }
</style>
