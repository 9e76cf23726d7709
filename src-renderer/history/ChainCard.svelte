<script lang="ts">
  import type { Chain, LineageStep } from '../../src-main/analysis/history/lineage/types.ts';
  import { describeStep, shownDiff, STATE_WORDS } from '../../src-main/common/lineageWords.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { aFew, capitalised } from '../../src-main/common/words.ts';
  import CommitSummary from './CommitSummary.svelte';

  interface Props {
    chain: Chain & { number: number };
    chosen: LineageStep | undefined;
    onchoose: (step: LineageStep) => void;
  }
  let { chain, chosen, onchoose }: Props = $props();

  const { number, state, paths, steps } = $derived(chain);
</script>

<section aria-label="Sentence {number}">
  <h2 class="line">
    <span class="muted">{number}</span>
    <span class="tag {state}">{STATE_WORDS[state]}</span>
    <span class="clip" title={paths.join('\n')}>{aFew(paths)}</span>
  </h2>
  <ol>
    {#each steps as step, i (step)}
      <li>
        <button
          class="step"
          aria-current={step === chosen}
          title="Show it in its version"
          onclick={() => onchoose(step)}
        >
          <span class="dot {step.change}" class:standing={step.current}>{i + 1}</span>
          <CommitSummary heading={capitalised(describeStep(step, i + 1))} commit={step.commit} />
          <span
            class="words mono"
            class:muted={step.change === 'reworded' && step.reading !== 'reworded'}
          >
            {#each shownDiff(step) as { kind, text }, j (j)}<svelte:element
                this={{ kept: 'span', added: 'ins', removed: 'del' }[kind]}
              >
                {printable(text)}
              </svelte:element>{/each}
          </span>
        </button>
      </li>
    {/each}
  </ol>
</section>

<style>
  section {
    padding: 10px 0 8px;
    border-bottom: 1px solid var(--line);
  }
  h2 {
    padding: 0 14px 4px;
    font-size: 12px;
  }
  .tag.current {
    border-color: transparent;
    background: var(--added);
    color: var(--ink);
  }
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .step {
    position: relative;
    display: grid;
    grid-template-columns: 20px clamp(210px, 32%, 380px) minmax(0, 1fr);
    align-items: start;
    gap: 10px;
    width: 100%;
    padding: 4px 14px;
    border: 0;
    border-radius: 0;
    text-align: start;
    user-select: text;
  }
  .step[aria-current='true'] {
    background: var(--selected);
  }
  li:not(:last-child) .step::before {
    content: '';
    position: absolute;
    inset: 24px auto -4px 23px;
    width: 2px;
    background: var(--line);
  }
  .dot {
    height: 20px;
    border: 1px solid var(--outline);
    border-radius: 10px;
    font-size: 11px;
    line-height: 18px;
    text-align: center;
  }
  .dot.removed {
    background: var(--removed);
  }
  .dot.standing {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  .words {
    font-size: 12px;
    white-space: pre-wrap;
    unicode-bidi: plaintext;
    overflow-wrap: anywhere;
  }
  .words :global(ins) {
    background: var(--added);
    text-decoration: none;
    box-shadow: inset 0 -1px var(--series-2);
  }
  .words :global(del) {
    background: var(--removed);
    text-decoration-color: color-mix(in srgb, var(--danger) 60%, transparent);
  }
</style>
