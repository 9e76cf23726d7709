<script lang="ts">
  import type { FaultEvidence } from '../../src-main/analysis/assay/types.ts';
  import type { Assay } from '../../src-main/common/assays.ts';
  import AlignedLetters from './AlignedLetters.svelte';
  import ContextsButton from './ContextsButton.svelte';
  import Count from './Count.svelte';
  import ShowAll from './ShowAll.svelte';
  import { monthSpan, ROLE_LABELS } from './wording.ts';

  const FIRST_ROWS = 6;
  /** Stands for the middle of a long stretch, whose start is then what is searched. */
  const OMITTED = '…';

  let { assay, oligos, faults }: { assay: number; oligos: Assay; faults: FaultEvidence[] } =
    $props();

  const isDated = $derived(faults.some(({ firstDate }) => firstDate !== ''));
  let all = $state(false);
</script>

<section aria-label="Failed samples">
  <h3>What failed samples have instead</h3>
  <div class="wide">
    <table class="figures" aria-label="Faults">
      <thead>
        <tr>
          <th>Fault</th>
          <th>The oligo, and the letters in its place between their neighbours</th>
          <th class="number">Samples</th>
          {#if isDated}<th>Seen</th>{/if}
          <th><span class="unseen">Contexts</span></th>
        </tr>
      </thead>
      <tbody>
        {#each all ? faults : faults.slice(0, FIRST_ROWS) as fault (fault.id)}
          {@const { role, before, found, after, aligned, description } = fault}
          {@const title = `${ROLE_LABELS[role]}: ${description}`}
          {@const letters = before + found + after}
          {@const oligo = oligos[role][0].sequence}
          <tr>
            <th scope="row" class="fault">{title}</th>
            <td>
              <div class="oligo">
                <AlignedLetters {role} {oligo} />
                {#if aligned}<AlignedLetters {role} {oligo} {aligned} />{/if}
              </div>
              {#if letters}<p class="mono muted">
                  <span>{before}</span><mark>{found || '|'}</mark>{after}
                </p>{/if}
            </td>
            <td class="number">
              <Count samples={fault.samples} {title} filter={{ assay, fault: fault.id }} />
            </td>
            {#if isDated}<td>{monthSpan(fault)}</td>{/if}
            <td class="number">
              {#if letters}<ContextsButton
                  title="the letters in place of the {ROLE_LABELS[role].toLowerCase()}"
                  pattern={letters.split(OMITTED)[0].trim()}
                />{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <ShowAll total={faults.length} first={FIRST_ROWS} noun="fault" bind:all />
</section>

<style>
  .fault {
    min-width: 130px;
    white-space: normal;
  }
  tbody tr > * {
    border-bottom: 1px solid var(--line);
  }
  /* The letters start beneath the oligo's first. */
  section {
    --letter: 8px;
    --before: calc(15 * var(--letter));
  }
  .oligo {
    margin-left: calc(var(--before) - 18px);
  }
  p {
    padding-bottom: 5px;
    font-size: 13px;
    letter-spacing: calc(var(--letter) - 1ch);
  }
  p span {
    display: inline-block;
    width: var(--before);
    text-align: right;
  }
  mark {
    background: var(--warning);
    color: var(--ink);
    font-weight: 650;
  }
</style>
