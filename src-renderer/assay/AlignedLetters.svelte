<script lang="ts">
  import type { Change } from '../../src-main/common/changes.ts';
  import { ASSAY_RULES, type Role } from '../../src-main/common/assays.ts';
  import { alignedLetters } from './letters.ts';

  interface Props {
    role: Role;
    oligo: string;
    /** What each of the oligo's places faces. Without it, the oligo itself is written. */
    aligned?: string;
    changes?: Change[];
    /** The oligo that this one is suggested for. */
    original?: string;
  }
  let { role, oligo, aligned, changes = [], original = oligo }: Props = $props();

  const end = $derived(role === 'probe' ? Infinity : oligo.length - ASSAY_RULES.threePrime);
  const letters = $derived(
    aligned === undefined
      ? [...oligo].map((letter, i) => ({
          letter,
          kind: letter === original[i] ? 'own' : 'changed',
          inserted: '',
        }))
      : alignedLetters(oligo, aligned, changes),
  );
</script>

<span class="letters mono" role="img" aria-label="5′ {aligned ?? oligo} 3′">
  <span class="prime">{aligned === undefined ? '5′' : ''}</span>
  {#each letters as { letter, kind, inserted }, i (i)}
    <span
      class="place"
      class:end={i >= end}
      class:inserted
      title="Place {i + 1}{inserted && `, then ${inserted} inserted`}"
    >
      <span class={kind}>{letter}</span>
    </span>
  {/each}
  <span class="prime">{aligned === undefined ? '3′' : ''}</span>
</span>

<style>
  .letters {
    display: flex;
    font-size: 13px;
    line-height: 25px;
    text-align: center;
    white-space: pre;
  }
  .prime {
    width: 18px;
    color: var(--muted);
    font-size: 11px;
  }
  .place {
    position: relative;
    width: var(--letter, 10px);
  }
  .end {
    background: var(--selected);
  }
  .end .own {
    text-decoration: underline 2px;
    text-underline-offset: 4px;
  }
  .own {
    color: var(--ink);
    font-weight: 600;
  }
  .same,
  .uncertain {
    color: var(--muted);
  }
  .uncertain,
  .changed {
    display: block;
    margin: 4px 0;
    border-radius: 2px;
    line-height: 17px;
  }
  .uncertain {
    background: var(--absent);
  }
  .changed {
    background: var(--ink);
    color: var(--paper);
    font-weight: 700;
  }
  .inserted::after {
    content: '';
    position: absolute;
    z-index: 1;
    inset: 3px -1px 3px auto;
    width: 2px;
    background: var(--danger);
  }
</style>
