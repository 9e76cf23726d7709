<script lang="ts">
  import { tick } from 'svelte';
  import { ASSAY_RULES, recentSpan } from '../../src-main/common/assays.ts';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import Headline from './Headline.svelte';
  import { MEASURES, shareOf } from './measures.ts';
  import Rules from './Rules.svelte';
  import SchemeMap from './SchemeMap.svelte';
  import { settings } from './settings.svelte.ts';
  import ShowAll from './ShowAll.svelte';
  import VerdictTable from './VerdictTable.svelte';

  /** Up to so many assays are read one by one, and more as a heat map. */
  const FEW = 8;
  const FIRST_CONCERNS = 4;

  let { result }: { result: AssayResult } = $props();

  const isScheme = $derived(result.assays.length > FEW);
  const places = $derived([...result.assays.keys()]);
  /** Recent samples first, as they decide an assay's standing. */
  function worstFirst(measure = MEASURES.troubled): number[] {
    const shares = result.assays.map(({ recent, counts }) =>
      [recent ?? counts, counts].map((of) => shareOf(of, measure)),
    );
    return places.toSorted((a, b) => shares[b][0] - shares[a][0] || shares[b][1] - shares[a][1]);
  }
  const order = $derived(settings.worstFirst ? worstFirst(MEASURES[settings.measure]) : places);
  const standing = (which: string): number[] =>
    worstFirst().filter((i) => result.assays[i].standing === which);
  const [poor, unknown] = $derived([standing('poor'), standing('unknown')]);
  const told = $derived(isScheme ? [...poor, ...unknown] : order);
  let all = $state(false);
  let recentOnly = $state(false);

  const headline = $derived.by(() => {
    const { length } = places;
    if (unknown.length === length) return `None of the ${grouped(length)} assays can be judged.`;
    const samples = result.recent
      ? `recent samples (${recentSpan(result.recent)})`
      : 'the judged samples';
    const verb = poor.length > 1 ? 'are at risk or fail' : 'is at risk or fails';
    const rest = unknown.length > 0 ? ` ${grouped(unknown.length)} cannot be judged.` : '';
    return `${poor.length > 0 ? grouped(poor.length) : 'None'} of ${counted(length, 'assay')} ${verb} in over ${ASSAY_RULES.flaggedShare * 100}% of ${samples}.${rest}`;
  });

  let opener: Element | null = null;
  function open(assay: number): void {
    opener = document.activeElement;
    assays.opened = assay;
    assays.listed = undefined;
  }
  $effect(() => {
    if (assays.opened === undefined)
      void tick().then(() => (opener as HTMLElement | null)?.focus({ preventScroll: true }));
  });
</script>

{#snippet bars()}
  {@const recent = recentOnly ? result.recent : null}
  {#if result.recent}
    <label class="more">
      <input type="checkbox" bind:checked={recentOnly} />Recent samples only
    </label>
  {/if}
  <VerdictTable
    label="Verdicts of each assay"
    heading={recent
      ? counted(recent.samples, 'recent sample')
      : `All ${counted(result.samples, 'sample')}`}
    rows={order.map((assay) => ({
      label: result.assays[assay].assay.name,
      title: recent ? 'Recent samples' : 'All samples',
      counts: (recent && result.assays[assay].recent) ?? result.assays[assay].counts,
      filter: { assay, recent: recent !== null },
      open: () => open(assay),
    }))}
  />
{/snippet}

<section aria-label="Verdict of all assays">
  <div class="line">
    <h2 class="line grow" aria-live="polite">
      <Headline standing={poor.length > 0 ? 'poor' : unknown.length > 0 ? 'unknown' : 'good'}>
        {headline}
      </Headline>
    </h2>
    <label><input type="checkbox" bind:checked={settings.worstFirst} />Worst first</label>
    <Rules {result} />
  </div>
  <ul>
    {#each all || !isScheme ? told : told.slice(0, FIRST_CONCERNS) as i (i)}
      {@const { assay, standing, headline } = result.assays[i]}
      <li>
        <Headline {standing}>
          <button class="link" onclick={() => open(i)}>{assay.name}</button>
          {headline}
        </Headline>
      </li>
    {/each}
  </ul>
  {#if isScheme}<ShowAll
      total={told.length}
      first={FIRST_CONCERNS}
      noun="assay"
      bind:all
    />{:else}{@render bars()}{/if}
</section>
{#if result.assays.some(({ counts }) => counts.absent < result.samples)}<SchemeMap
    {result}
    {order}
    {open}
  />{/if}
{#if isScheme}
  <section aria-label="Each assay">
    <h3>Each assay</h3>
    {@render bars()}
  </section>
{/if}

<style>
  h2 {
    font-size: 16px;
  }
  li {
    line-height: 24px;
  }
  li button {
    margin-right: 4px;
    font-weight: 550;
  }
</style>
