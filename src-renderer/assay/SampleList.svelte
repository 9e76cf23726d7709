<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { SampleFilter } from '../../src-main/analysis/assay/types.ts';
  import {
    ROLES,
    VERDICT_LABELS,
    VERDICTS,
    type Role,
    type Verdict,
  } from '../../src-main/common/assays.ts';
  import { capitalised, grouped } from '../../src-main/common/words.ts';
  import type { SampleRow } from '../../src-main/service/assay/types.ts';
  import Surroundings from '../detail/Surroundings.svelte';
  import { shortened } from '../format.ts';
  import Awaited from '../parts/Awaited.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import RecordList from '../parts/RecordList.svelte';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';

  type Column = [heading: string, cell: (sample: SampleRow) => string, kind?: 'text'];

  let { result, title, filter }: { result: AssayResult; title: string; filter: SampleFilter } =
    $props();

  const opener = document.activeElement as HTMLElement | null;
  const { assay } = $derived(result.assays[filter.assay]);
  const offered = $derived(filter.verdicts ?? VERDICTS);
  let only = $state<Verdict>();
  let page = $derived((void only, 0));
  const samples = resource(() => {
    const narrowed = only ? { ...filter, verdicts: [only] } : filter;
    return assays.ask(result, 'assaySamples', { filter: narrowed, page });
  }, 'keep');
  let chosen = $derived(samples.value?.items[0]);

  /** Without a site, what is in its place. */
  const siteOf = ({ changes, faults, verdict }: SampleRow, role: Role): string =>
    faults.find((fault) => fault.role === role)?.description ??
    (verdict === 'absent' ? '' : changes[role] === null ? 'no site' : changes[role] || 'exact');
  const extra = $derived<Column[]>([
    ['Verdict', ({ verdict }) => VERDICT_LABELS[verdict], 'text'],
    ...ROLES.filter((role) => assay[role].length > 0).map((role): Column => [
      capitalised(role),
      (sample) => siteOf(sample, role),
      'text',
    ]),
    ['Products', ({ products }) => grouped(products)],
    ...(result.question.options.per === undefined
      ? []
      : [['Record', ({ place }) => shortened(place?.name ?? '', 32), 'text'] satisfies Column]),
    [
      'Place',
      ({ place }) =>
        place
          ? `${grouped(place.start)}–${grouped(place.end)} ${place.strand === 'plus' ? '+' : '−'}`
          : '',
    ],
  ]);

  function close(): void {
    assays.listed = undefined;
    opener?.focus();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (Escape closes it) -->
<aside aria-label="Samples" onkeydown={({ key }) => key === 'Escape' && close()}>
  <div class="line heading">
    <h2 class="clip" tabindex="-1" {@attach (heading) => heading.focus()}>
      {assay.name} · {title}{offered.length === 1 ? ` · ${VERDICT_LABELS[offered[0]]}` : ''}
    </h2>
    {#if offered.length > 1}
      <select aria-label="Verdict" bind:value={only}>
        <option value={undefined}>Any verdict</option>
        {#each offered as verdict (verdict)}<option value={verdict}>
            {VERDICT_LABELS[verdict]}
          </option>{/each}
      </select>
    {/if}
    <span class="grow"></span>
    <IconButton icon={X} label="Close the samples" onclick={close} />
  </div>
  <div class="panes">
    <Awaited of={samples}>
      {#snippet children(listing)}
        {#if listing.total === 0}
          <p class="muted">There is no such sample.</p>
        {:else}
          <RecordList
            label="Samples"
            unit="sample"
            lead={result.info.date_field ?? undefined}
            {listing}
            {extra}
            {chosen}
            onchoose={(sample) => (chosen = sample)}
            bind:page
          />
        {/if}
      {/snippet}
    </Awaited>
    {#if chosen?.place}
      <Surroundings
        collection={result.question.collection}
        info={result.info}
        occurrence={{ ...chosen.place, title: chosen.place.name }}
      />
    {/if}
  </div>
</aside>

<style>
  aside {
    flex: none;
    display: flex;
    flex-direction: column;
    height: clamp(200px, 36vh, 380px);
    border-top: 1px solid var(--outline);
  }
  .heading {
    flex: none;
    padding: 3px 8px 3px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  h2 {
    outline: none;
  }
  .panes {
    --surroundings: 30%;
    flex: 1;
    min-height: 0;
    display: flex;
  }
  p {
    margin: auto;
  }
</style>
