<script lang="ts">
  import Diversity from '../charts/Diversity.svelte';
  import Flow from '../charts/Flow.svelte';
  import Groups from '../charts/Groups.svelte';
  import Logo from '../charts/Logo.svelte';
  import Timeline from '../charts/Timeline.svelte';
  import Detail from '../detail/Detail.svelte';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import { shortened } from '../format.ts';
  import Lifespans from '../history/Lifespans.svelte';
  import LineageView from '../history/LineageView.svelte';
  import WordingTable from '../history/WordingTable.svelte';
  import MapView from '../map/MapView.svelte';
  import Placeholder from '../parts/Placeholder.svelte';
  import { search, type Result } from '../state/search.svelte.ts';
  import ContextTable from '../table/ContextTable.svelte';
  import AbsentView from './AbsentView.svelte';
  import NoMatch from './NoMatch.svelte';

  let { result }: { result: Result } = $props();

  const { info, query } = $derived(result);
  const { extent, contexts } = $derived(result.totals);
  const rewritten = $derived(
    info.type !== 'text' &&
      result.pattern.toUpperCase() !== query.pattern.replace(/\s/g, '').toUpperCase(),
  );
  const notices = $derived([
    ...(rewritten ? [`Searched as ${shortened(result.pattern, 60)}.`] : []),
    ...result.totals.notices,
  ]);

  function removeFilters(): void {
    search.options.where = [];
    search.options.at = undefined;
  }
</script>

{#if search.countProblem}
  <p class="notice warning" role="alert">
    Only the largest contexts are shown. {search.countProblem}
    <button class="quiet" onclick={() => search.count(result)}>Count the rest</button>
  </p>
{:else if extent === 'largest'}
  <p class="notice warning" role="note">
    There are too many contexts to hold in memory. The table and the charts show the {grouped(
      contexts,
    )} largest, whose counts are exact. Lengthen the pattern or shorten the flanks.
  </p>
{:else if extent === 'some'}
  <p class="notice warning" role="note">
    Showing the first {counted(contexts, 'context')} found, all that fit in memory. Others are missing
    and counts may be too low. Lengthen the pattern or shorten the flanks.
  </p>
{/if}
{#if notices.length > 0}<p class="notice" role="note">{notices.join(' ')}</p>{/if}

{#if result.emptiedBy === 'filter'}
  <Placeholder title="The filters leave no record">
    <button onclick={removeFilters}>Remove the filters</button>
  </Placeholder>
{:else if search.view === 'absent'}
  {#key result}<AbsentView {result} />{/key}
{:else if result.emptiedBy === 'hiding'}
  <Placeholder title="Every match is hidden">
    <button onclick={() => (search.options.noAmbiguous = false)}>Show ambiguous contexts</button>
  </Placeholder>
{:else if contexts === 0}
  <NoMatch {result} {removeFilters} />
{:else if search.view === 'table'}
  {#if info.history}<WordingTable {result} />{:else}<ContextTable {result} />{/if}
{:else if extent === 'first'}
  <Placeholder
    title={search.countProblem ? 'Not all contexts are counted' : 'Counting…'}
    text="This view needs every context. The table already shows the largest."
  />
{:else if search.view === 'lineage'}
  <LineageView {result} />
{:else if search.view === 'map'}
  {#key result}<MapView {result} />{/key}
{:else if search.view === 'flow'}
  <Flow {result} />
{:else if search.view === 'logo' && info.type === 'text'}
  <Placeholder
    title="A logo needs DNA or protein"
    text="For text, Flow shows how the wordings branch."
  />
{:else if search.view === 'logo'}
  <Logo {result} />
{:else if search.view === 'timeline' && info.date_field === null}
  <Placeholder
    title="These records have no dates"
    text="Use “Add files” to attach a metadata table with a column of dates."
  />
{:else if search.view === 'timeline'}
  {#if info.history}<Lifespans {result} />{:else}<Timeline {result} />{/if}
{:else if search.view === 'groups'}
  <Groups {result} />
{:else}
  <Diversity {result} />
{/if}
{#if search.selected !== undefined && search.view !== 'absent' && search.view !== 'lineage'}
  <Detail {result} row={search.selected} />
{/if}

<style>
  .notice {
    padding: 5px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
    font-size: 12px;
  }
  .warning {
    background: var(--warning);
  }
</style>
