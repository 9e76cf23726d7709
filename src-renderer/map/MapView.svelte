<script lang="ts">
  import { untrack } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import Chart from '../charts/Chart.svelte';
  import { tellingFirst, unitOf } from '../format.ts';
  import Pager from '../parts/Pager.svelte';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import { followGestures, spanAfterKey } from './gestures.ts';
  import Holders from './Holders.svelte';
  import { columnsOf, layOut } from './layout.ts';
  import { LEGEND_LINE, legendOf } from './legend.ts';
  import MapAdvice from './MapAdvice.svelte';
  import MapLegend from './MapLegend.svelte';
  import MapRows from './MapRows.svelte';
  import MapRuler, { RULER_HEIGHT } from './MapRuler.svelte';
  import { MapState } from './mapState.svelte.ts';
  import MapSummary from './MapSummary.svelte';
  import MapTools from './MapTools.svelte';
  import { settings } from './settings.svelte.ts';
  import { Viewport } from './viewport.ts';
  import type { Terms } from './wording.ts';

  /** Each result gets a view of its own. */
  let { result }: { result: Result } = $props();

  const LEAST_WIDTH = 640;
  const isLow = new MediaQuery('max-height: 700px');

  const map = new MapState(untrack(() => result));
  let room = $state<{ width: number; height: number }>();
  let scrolled = $state(0);

  const { info, query } = $derived(result);
  const fields = $derived(tellingFirst(info.fields));
  const field = $derived(
    [settings.field, query.options.per, search.groupField, 'header', fields[0]].find(
      (name) => name !== undefined && fields.includes(name),
    ),
  );
  $effect(() => map.follow(field));

  /** With a pane open below, a low window has room for the rows alone. */
  const isCramped = $derived(isLow.current && (search.selected ?? map.listed) !== undefined);
  const page = $derived(map.value);
  const reference = $derived(page?.reference.row ?? 0);
  const matchLength = $derived(page?.matchLength ?? 1);
  const terms: Terms = $derived({
    reference,
    matchLength,
    unit: unitOf(query.options),
    unknown: info.type === 'protein' ? 'X' : 'N',
  });
  const layout = $derived(page ? layOut(page) : { lines: [], pagers: [], height: 0 });
  const width = $derived(Math.max(LEAST_WIDTH, room?.width ?? 0));
  const columns = $derived(columnsOf(width, field !== undefined));
  const whole = $derived({
    from: -(page?.longest.left ?? 0),
    to: matchLength + (page?.longest.right ?? 0),
  });
  const viewport = $derived(new Viewport(whole, columns.trackWidth, map.wanted));
  const legend = $derived(legendOf(layout.lines, terms, whole, width));
  const legendHeight = $derived(LEGEND_LINE * ((legend.at(-1)?.line ?? 0) + 1));

  /** As text, so that a move within the same bins asks nothing. */
  const inView = $derived(
    page &&
      JSON.stringify({
        reference,
        rows: [...new Set(layout.lines.map(({ row }) => row.row))],
        ...viewport.bins(),
      }),
  );
  const closeUp = resource(
    () => (inView ? search.ask(result, 'closeUp', JSON.parse(inView)) : undefined),
    'keep',
  );

  /** Another page, order or pinned row is read from the top. */
  const arrangement = $derived(`${page?.page} ${settings.order} ${search.pinned?.row}`);
  function scrollBack(element: HTMLElement): void {
    void arrangement;
    element.querySelector('[role=region]')?.scrollTo({ top: 0 });
  }

  function press(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey || (target as Element).matches('input, select')) return;
    if (key === 'Escape') map.select(undefined);
    const span = spanAfterKey(key, viewport);
    if (!span) return;
    event.preventDefault();
    map.show(span);
  }
</script>

<!-- svelte-ignore a11y_no_static_element_interactions (for the chart and the buttons in it) -->
<div
  class="map"
  onkeydown={press}
  onscrollcapture={({ target }) => (scrolled = (target as Element).scrollTop)}
  {@attach scrollBack}
  {@attach (element) =>
    followGestures(
      element,
      () => viewport,
      (span) => map.show(span),
    )}
>
  <Chart
    name="Map"
    hint="Over the tracks, scroll to zoom and drag to pan."
    data={map}
    bind:room
    {width}
    height={layout.height}
    headHeight={legendHeight + RULER_HEIGHT}
    stuckHeight={RULER_HEIGHT}
  >
    {#snippet tools()}<MapTools {map} {viewport} {fields} {field} />{/snippet}
    {#snippet caption()}
      {#if page && !isCramped}
        <MapSummary {map} summary={page.summary} {terms} contexts={result.totals.contexts} />
      {/if}
    {/snippet}
    {#snippet head()}
      <MapLegend items={legend} />
      <g transform="translate(0,{legendHeight})">
        <MapRuler {columns} {viewport} {whole} {terms} {field} />
      </g>
    {/snippet}
    <MapRows
      {map}
      {layout}
      {columns}
      {viewport}
      {terms}
      type={info.type}
      sight={{ from: scrolled - legendHeight, to: scrolled + (room?.height ?? 0) }}
      closeUp={closeUp.value?.reference === reference ? closeUp.value : undefined}
    />
  </Chart>
</div>
{#if page}
  {@const { summary, size, clusters } = page}
  {#if summary.clusters > size && !isCramped}
    <Pager
      label="Clusters"
      listing={{ total: summary.clusters, size, items: clusters }}
      bind:page={() => page.page, (turned) => (map.page = turned)}
    />
  {/if}
  {#if map.listed}
    <Holders
      {result}
      line={map.listed}
      clustered={summary.clustered}
      onclose={() => map.select(undefined)}
    />
  {:else if search.selected === undefined}
    <MapAdvice {result} hasGenes={layout.lines.some(({ row }) => row.features.length > 0)} />
  {/if}
{/if}

<style>
  .map {
    display: contents;
  }
  .map :global(svg) {
    user-select: none;
  }
  .map :global([data-track]) {
    cursor: grab;
  }
</style>
