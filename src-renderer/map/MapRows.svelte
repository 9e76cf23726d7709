<script lang="ts">
  import { untrack } from 'svelte';
  import type { CloseUp, MapCluster } from '../../src-main/analysis/genes/types.ts';
  import { grouped } from '../../src-main/common/words.ts';
  import type { TextType } from '../../src-main/engine/letters.ts';
  import { mark } from '../charts/marks.ts';
  import { search } from '../state/search.svelte.ts';
  import Band from './Band.svelte';
  import Edits from './Edits.svelte';
  import Genes from './Genes.svelte';
  import { BAND_HEIGHT, GENE_HEIGHT, PAGER_HEIGHT, SIDES } from './layout.ts';
  import type { Columns, Layout, Line } from './layout.ts';
  import type { MapState } from './mapState.svelte.ts';
  import { geneTints } from './palette.ts';
  import RowFigures from './RowFigures.svelte';
  import RowLabel from './RowLabel.svelte';
  import type { Span, Viewport } from './viewport.ts';
  import { reachFigure, reachTip, type Terms } from './wording.ts';

  interface Props {
    map: MapState;
    layout: Layout;
    columns: Columns;
    viewport: Viewport;
    terms: Terms;
    type: TextType;
    closeUp: CloseUp | undefined;
    /** The part of the rows that is scrolled into sight, in pixels. */
    sight: Span;
  }
  let { map, layout, columns, viewport, terms, type, closeUp, sight }: Props = $props();

  const SETTLE_MS = 150;

  let followed = $state<string>();
  let focused = $state<string>();

  const { lines } = $derived(layout);
  const { reference } = $derived(terms);
  const tints = $derived(geneTints(lines));
  const moving = $derived({ viewport, closeUp });
  /** Rows out of sight catch up once a zoom or a drag pauses, which keeps those fluent. */
  let settled = $state.raw<typeof moving>();
  $effect(() => {
    const latest = moving;
    const timer = setTimeout(() => (settled = latest), SETTLE_MS);
    return () => clearTimeout(timer);
  });
  /** Tab visits one row, and the arrow keys the others. */
  const tabbable = $derived(lines.find(({ key }) => key === focused) ?? lines[0]);

  function press(event: KeyboardEvent, line: Line): void {
    const at = lines.indexOf(line);
    const next = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: lines.length - 1 }[event.key];
    if (event.key === 'p' && !event.ctrlKey && !event.metaKey) void map.togglePin(line.row.row);
    if (next === undefined) return;
    event.preventDefault();
    const list = (event.currentTarget as Element).parentElement;
    list?.querySelectorAll<SVGElement>('[data-name]')[next]?.focus();
    if (lines[next] && search.selected !== undefined) map.select(lines[next].row.row);
  }

  /** A pinned row moves to the top, and what moves loses the focus. */
  function keepFocus(list: Element): void {
    void reference;
    if (untrack(() => focused) && document.activeElement === document.body)
      list.querySelector<SVGElement>('[data-name]')?.focus();
  }

  /** The pane that a click opens may cover the row. */
  function reveal(highlight: Element): void {
    if (highlight.parentElement?.matches(':hover, :focus-within'))
      requestAnimationFrame(() => highlight.scrollIntoView({ block: 'nearest' }));
  }

  function turns({ contexts, members }: MapCluster): { label: string; page: number }[] {
    const { page = 0, size = 1 } = members ?? {};
    return [
      { label: 'Previous', page: page - 1 },
      { label: 'Next', page: page + 1 },
    ].filter((turn) => turn.page >= 0 && turn.page * size < contexts);
  }
</script>

<g
  role="list"
  aria-label="Clusters"
  onpointerover={({ target }) => (followed = (target as SVGElement).dataset.gene)}
  {@attach keepFocus}
  onpointerleave={() => (followed = undefined)}
>
  {#each lines as line (line.key)}
    {@const { row, cluster, height, middle } = line}
    {@const tabindex = line === tabbable ? 0 : -1}
    {@const isInSight = line.y + height > sight.from && line.y < sight.to}
    {@const { viewport, closeUp } = isInSight ? moving : (settled ?? moving)}
    {@const own = closeUp?.rows.find((close) => close.row === row.row)}
    <!-- svelte-ignore a11y_no_noninteractive_element_interactions (for the buttons in it) -->
    <g
      role="listitem"
      aria-current={search.selected === row.row}
      transform="translate(0,{line.y})"
      onkeydown={(event) => press(event, line)}
      onfocusin={() => (focused = line.key)}
    >
      {#if search.selected === row.row || map.listed?.key === line.key}
        <rect width={columns.width} {height} fill="var(--selected)" {@attach reveal} />
      {/if}
      {#if !line.parent}<path d="M0,0H{columns.width}" stroke="var(--line)" />{/if}
      <RowLabel
        {line}
        {terms}
        {tabindex}
        isPinned={search.pinned?.row === row.row}
        select={() => map.select(row.row)}
        pin={() => map.togglePin(row.row)}
        toggle={() => cluster && map.open(cluster.head, cluster.members ? undefined : 0)}
      />
      <svg
        x={columns.track}
        width={columns.trackWidth}
        {height}
        aria-hidden="true"
        data-track
        onclick={() => map.select(row.row)}
      >
        <rect width={columns.trackWidth} {height} fill="transparent" />
        <g transform="translate(0,{middle - (BAND_HEIGHT + GENE_HEIGHT) / 2 - 3})">
          <Genes {row} {viewport} {terms} {tints} {followed} />
        </g>
        <g transform="translate(0,{middle})">
          <Band {row} {viewport} {terms} />
          {#if closeUp && own}<Edits {closeUp} row={own} {viewport} {terms} {type} />{/if}
        </g>
      </svg>
      {#each row.row === terms.reference ? [] : SIDES as side (side)}
        {@const { reach } = row.flanks[side]}
        {@const isLeft = side === 'left'}
        {@const x = isLeft ? columns.leftReach : columns.rightReach}
        {@const place = isLeft ? -reach.length : terms.matchLength + reach.length}
        <g
          {...mark(`${reachTip(side, row, terms)}. Show the letters there.`, () =>
            map.show({ from: place, to: place }),
          )}
          role="button"
          {tabindex}
        >
          <rect x={isLeft ? x - 46 : x} width="46" {height} fill="transparent" />
          <text
            class={{ muted: reach.end !== 'parting' }}
            {x}
            y={middle + 4}
            font-size="11"
            text-anchor={isLeft ? 'end' : 'start'}
          >
            {reachFigure(reach)}
          </text>
        </g>
      {/each}
      <RowFigures
        {line}
        {columns}
        unit={terms.unit}
        {tabindex}
        listHolders={() => map.listHolders(line)}
      />
    </g>
  {/each}
</g>
{#each layout.pagers as { cluster, y } (cluster.head)}
  {@const { page = 0, size = 0, rows = [] } = cluster.members ?? {}}
  <g transform="translate(34,{y})" font-size="11">
    <text class="muted" y="16">
      Contexts {grouped(page * size + 1)}–{grouped(page * size + rows.length)} of {grouped(
        cluster.contexts,
      )}
    </text>
    {#each turns(cluster) as { label, page } (label)}
      {@const x = label === 'Next' ? 250 : 190}
      <g {...mark(`${label} contexts`, () => map.open(cluster.head, page))}>
        <rect x={x - 4} width="56" height={PAGER_HEIGHT} fill="transparent" />
        <text {x} y="16" fill="var(--accent)">{label}</text>
      </g>
    {/each}
  </g>
{/each}
