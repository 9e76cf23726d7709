<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { ContextRow } from '../../src-main/analysis/exploration/types.ts';
  import type { RowFigures } from '../../src-main/service/explore/types.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import { scrolling, scrollToShow, visiblePlaces } from './scrolling.ts';
  import { TableRows } from './tableRows.svelte.ts';
  import TableTools from './TableTools.svelte';

  interface Props {
    result: Result;
    /** Of the heading too. */
    rowHeight: number;
    /** Custom properties for the cells. Svelte's own way to pass them is against the page's policy. */
    style: string;
    head: Snippet;
    /** A second row of the heading. */
    subhead?: Snippet;
    width?: number;
    /** The figures come after the row. */
    cells: Snippet<[ContextRow, RowFigures | undefined]>;
    /** For the keys that the grid has no use for. Gives whether it took one. */
    onkey?: (key: string, row: ContextRow | undefined) => boolean;
    onwheel?: (event: WheelEvent) => void;
  }
  let {
    result,
    rowHeight,
    style,
    head,
    subhead,
    width = $bindable(),
    cells,
    onkey,
    onwheel,
  }: Props = $props();

  let grid = $state<HTMLElement>();
  let gridHeight = $state(0);
  let scrollTop = $state(0);
  let cursor = $state(-1);

  const rows = $derived.by(() => {
    const [shown, { arrangement }] = [result, search];
    return untrack(() => new TableRows(shown, arrangement));
  });
  const total = $derived(rows.total ?? 0);
  const isArranged = $derived(rows.total !== undefined);
  const headRows = $derived(subhead ? 2 : 1);
  const viewport = $derived(Math.max(0, gridHeight - headRows * rowHeight));
  const { height, scale } = $derived(scrolling(total, viewport, rowHeight));
  const places = $derived(visiblePlaces(total, viewport, rowHeight, scrollTop));

  $effect(() => {
    const [shown, wanted] = [rows, places];
    untrack(() => void shown.show(wanted));
  });

  // A new order, or a return from another view, brings the selected row into sight.
  $effect(() => {
    const { arrangement } = search;
    void rows;
    if (!isArranged) return;
    const row = untrack(() => search.selected);
    cursor = -1;
    if (untrack(() => scrollTop) > 0) grid?.scrollTo(0, 0);
    if (row !== undefined) void search.ask(result, 'placeOf', { arrangement, row }).then(reveal);
  });

  // So many rows may arrive that a pixel of scrolling passes more of them. The same ones stay in view.
  let scaled: { rows: TableRows; total: number; scale: number } | undefined;
  $effect.pre(() => {
    const before = scaled;
    scaled = { rows, total, scale };
    if (before?.rows !== rows || before.total === total || before.scale === scale) return;
    untrack(() => grid?.scrollTo(0, (scrollTop *= before.scale / scale)));
  });

  // The detail takes room from the table as it opens.
  $effect(() => {
    if (viewport > 0) untrack(() => reveal(cursor));
  });

  function reveal(place: number): void {
    cursor = place;
    if (grid && place >= 0)
      grid.scrollTop = scrollToShow(place, total, viewport, rowHeight, grid.scrollTop);
  }

  async function select(place: number): Promise<void> {
    reveal(place);
    const row = await rows.fetch(place);
    if (cursor === place) search.selected = row.row;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== grid || event.ctrlKey || event.metaKey || event.altKey || total === 0)
      return;
    const screen = Math.floor(viewport / rowHeight);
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
    else if (event.key === 'Escape') search.selected = undefined;
    else if (!onkey?.(event.key, rows.at(cursor))) return;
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
  {style}
  style:--row="{rowHeight}px"
  bind:this={grid}
  bind:clientWidth={width}
  bind:clientHeight={gridHeight}
  onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
  {onwheel}
  {onkeydown}
>
  <div class="row head" role="row" aria-rowindex="1">{@render head()}</div>
  {#if subhead}<div class="row head subhead" aria-hidden="true">{@render subhead()}</div>{/if}
  <div class="body" role="rowgroup" style:height="{height}px">
    {#each places as place (place)}
      {@const row = rows.at(place)}
      {#if row}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the grid takes the keys) -->
        <div
          id="place-{place}"
          class="row"
          role="row"
          aria-rowindex={place + 2}
          aria-selected={row.row === search.selected}
          style:top="{place * rowHeight - scrollTop * (scale - 1)}px"
          onclick={() => select(place)}
        >
          {@render cells(row, rows.figures[row.row])}
        </div>
      {/if}
    {/each}
  </div>
  {#if isArranged && result.totals.extent === 'first' && !search.countProblem}
    <div role="row"><div class="muted rest" role="gridcell">Counting the rest…</div></div>
  {/if}
</div>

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
    border-bottom: var(--rule, 0);
  }
  :where(.row) > :global(span) {
    flex: none;
  }
  .body .row:hover {
    background: var(--panel);
  }
  .body .row[aria-selected='true'] {
    background: var(--selected);
  }
  .rest {
    padding: 6px 14px;
    font-size: 12px;
  }
  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    border-bottom: 1px solid var(--line);
    background: var(--paper);
  }
  .subhead {
    top: var(--row);
  }
</style>
