<script lang="ts">
  import {
    ASSAY_CAVEAT,
    ASSAY_RULES,
    recentSpan,
    VERDICT_LABELS,
    VERDICT_MEANINGS,
    VERDICTS,
  } from '../../src-main/common/assays.ts';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import Modal from '../dialogs/Modal.svelte';
  import type { AssayResult } from '../state/assays.svelte.ts';
  import Swatch from './Swatch.svelte';

  let { result }: { result: AssayResult } = $props();

  const { edits, maxLength } = $derived(result.question.options);
  let isOpen = $state(false);
</script>

<button onclick={() => (isOpen = true)}>Rules</button>
{#if isOpen}
  <Modal
    title="How samples are judged"
    action="Close"
    final
    accept={() => {}}
    close={() => (isOpen = false)}
  >
    <p><strong>{ASSAY_CAVEAT}</strong></p>
    <p>
      A site is where an oligo matches with at most {counted(edits, 'edit')}, or a fifth of a
      shorter oligo. A product is a forward and a reverse site that face each other within {grouped(
        maxLength,
      )}
      letters, with any probe’s site inside it. A sample takes the first verdict that fits:
    </p>
    <dl>
      {#each VERDICTS as verdict (verdict)}
        <dt><Swatch {verdict} />{VERDICT_LABELS[verdict]}</dt>
        <dd>{VERDICT_MEANINGS[verdict]}</dd>
      {/each}
    </dl>
    <p>
      Shares are of the judged samples: all but the unsequenced and the absent. A variant is flagged
      above {ASSAY_RULES.flaggedShare * 100}% of {result.recent
        ? `the recent ones, from ${recentSpan(result.recent)}`
        : 'them'}.
    </p>
  </Modal>
{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 4px 14px;
  }
  dt {
    font-weight: 550;
  }
</style>
