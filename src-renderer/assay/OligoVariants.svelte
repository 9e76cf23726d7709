<script lang="ts">
  import Flag from '@lucide/svelte/icons/flag';
  import type { Evidence, OligoEvidence } from '../../src-main/analysis/assay/types.ts';
  import { ASSAY_RULES, JUDGED, VERDICT_LABELS } from '../../src-main/common/assays.ts';
  import { counted, percent } from '../../src-main/common/words.ts';
  import { assays, type AssayResult } from '../state/assays.svelte.ts';
  import AlignedLetters from './AlignedLetters.svelte';
  import ContextsButton from './ContextsButton.svelte';
  import Count from './Count.svelte';
  import ShowAll from './ShowAll.svelte';
  import Swatch from './Swatch.svelte';
  import { monthSpan, ROLE_LABELS, variantName } from './wording.ts';

  const FIRST_ROWS = 5;

  interface Props {
    result: AssayResult;
    assay: number;
    oligo: OligoEvidence;
    evidence: Evidence;
  }
  let { result, assay, oligo, evidence }: Props = $props();

  const { role, sequence, variants } = $derived(oligo);
  const { judged, recentJudged } = $derived(evidence);
  const isDated = $derived(result.recent !== null);
  const hasAlternatives = $derived(result.assays[assay].assay[role].length > 1);
  const name = $derived(
    oligo.name === role ? `the ${ROLE_LABELS[role].toLowerCase()}` : oligo.name,
  );
  const first = $derived(variants.filter(({ flagged }, i) => flagged || i < FIRST_ROWS));
  const isWorthTrying = $derived(
    oligo.suggestedExact - oligo.exact >
      (variants.some(({ flagged }) => flagged) ? 0 : ASSAY_RULES.leastGain * judged),
  );
  let all = $state(false);
</script>

<section aria-label="{ROLE_LABELS[role]}{oligo.name === role ? '' : ` ${oligo.name}`}">
  <div class="line heading">
    <h3>{ROLE_LABELS[role]}</h3>
    {#if oligo.name !== role}<span>{oligo.name}</span>{/if}
    <span class="note">
      {#if judged > 0}
        {hasAlternatives ? 'It or an alternative matches' : 'Matches'}
        <Count
          samples={oligo.exact}
          of={judged}
          title="Exact site of {name}"
          filter={{ assay, verdicts: [...JUDGED], site: { role, is: 'exact' } }}
        />
        of the judged samples exactly.
      {:else if variants.length === 0}No sample has a site within {counted(
          oligo.edits,
          'edit',
        )}.{/if}
      {#if oligo.siteless > 0}
        <Count
          samples={oligo.siteless}
          title="No site of {name}"
          filter={{ assay, verdicts: [...JUDGED], site: { role, is: 'missing' } }}
        />
        {oligo.siteless === 1 ? 'has' : 'have'} no site within {counted(oligo.edits, 'edit')}.
      {/if}
      {role === 'probe' ? '' : `The last ${ASSAY_RULES.threePrime} letters are marked.`}
    </span>
  </div>
  <div class="wide">
    <table class="figures" aria-label="Variants of {name}">
      <thead>
        <tr>
          <th class="site"><AlignedLetters {role} oligo={sequence} /></th>
          <th class="changes">Changes</th>
          <th title="The best verdict of a product with this site">At best</th>
          <th class="number">Samples</th>
          <th class="number" title="Share of the judged samples">Of judged</th>
          {#if isDated}
            <th class="number" title="Share of the recent judged samples">Of recent</th>
            <th>Seen</th>
          {/if}
          <th class="number">
            <ContextsButton title={name} pattern={sequence} edits={oligo.edits} />
          </th>
        </tr>
      </thead>
      <tbody>
        {#each all ? variants : first as variant (variant.id)}
          {@const title = `${name}, ${variantName(variant)}`}
          {@const filter = { assay, variant: variant.id }}
          {@const ofJudged = { ...filter, verdicts: [...JUDGED] }}
          <tr class:flagged={variant.flagged}>
            <td>
              <AlignedLetters
                {role}
                oligo={sequence}
                aligned={variant.aligned}
                changes={variant.changes}
              />
            </td>
            <th scope="row">
              {variantName(variant)}
              {#if variant.flagged}
                <span
                  class="flag"
                  title="In over {ASSAY_RULES.flaggedShare * 100}% of the {isDated
                    ? 'recent'
                    : 'judged'} samples"
                >
                  <Flag size="11" />flagged
                </span>
              {/if}
            </th>
            <td><Swatch verdict={variant.verdict} />{VERDICT_LABELS[variant.verdict]}</td>
            <td class="number"><Count samples={variant.samples} {title} {filter} /></td>
            <td class="number">
              <Count
                samples={variant.judged}
                of={judged}
                title="{title}, judged"
                filter={ofJudged}
              />
            </td>
            {#if isDated}
              <td class="number">
                <Count
                  samples={variant.recent}
                  of={recentJudged}
                  title="{title}, recent"
                  filter={{ ...ofJudged, recent: true }}
                />
              </td>
              <td class="seen" title="{variant.firstDate} to {variant.lastDate}">
                {monthSpan(variant)}
              </td>
            {/if}
            <td class="number"><ContextsButton {title} pattern={variant.match} /></td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <ShowAll total={variants.length} first={first.length} noun="variant" bind:all />
  {#if isWorthTrying}
    <div class="wide">
      <div class="line suggestion">
        <AlignedLetters {role} oligo={oligo.suggested} original={sequence} />
        <span>
          Suggested: it would match {percent(oligo.suggestedExact, judged)} exactly, in place of {percent(
            oligo.exact,
            judged,
          )}.
        </span>
        <button aria-label="Try it in place of {name}" onclick={() => assays.try(assay, oligo)}>
          Try it
        </button>
      </div>
    </div>
  {/if}
</section>

<style>
  .heading,
  .suggestion {
    flex-wrap: wrap;
    gap: 0 8px;
  }
  .heading {
    align-items: baseline;
  }
  .suggestion {
    gap: 0 12px;
    font-size: 12px;
  }
  .site {
    width: 32%;
  }
  .changes {
    width: 18%;
  }
  .flagged {
    background: var(--warning);
  }
  .flag {
    display: inline-flex;
    align-items: center;
    gap: 2px;
    margin-left: 4px;
    font-weight: 650;
  }
  @container table (width < 850px) {
    table,
    .suggestion {
      --letter: 8px;
    }
    thead th,
    tbody th,
    .seen {
      white-space: normal;
      line-height: 1.1;
    }
    .seen {
      min-width: 78px;
      font-size: 11px;
    }
  }
</style>
