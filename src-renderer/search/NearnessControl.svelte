<script lang="ts">
  import { editsAt, LIMITS, mostEdits } from '../../src-main/common/limits.ts';
  import { FIRST_EDITS, GENE_IDENTITY, type Nearness } from '../../src-main/common/nearness.ts';
  import { counted } from '../../src-main/common/words.ts';
  import { search } from '../state/search.svelte.ts';

  const KINDS = {
    exact: { first: 0, least: 0, most: 0, meaning: 'Every letter must match' },
    mismatches: {
      first: 1,
      least: 1,
      most: LIMITS.mismatches,
      meaning: `Up to ${LIMITS.mismatches} letters may be others; none may be missing or added`,
    },
    edits: {
      first: FIRST_EDITS,
      least: 1,
      most: mostEdits(LIMITS.patternLetters),
      meaning: 'Substituted, inserted and deleted letters, up to a fifth of the pattern',
    },
    identity: {
      first: GENE_IDENTITY,
      least: LIMITS.leastIdentity,
      most: 100,
      meaning: `Edits as a share of the pattern, for genes: ${LIMITS.leastIdentity} to 100%`,
    },
  };

  const { kind, amount } = $derived(search.nearness);
  const { least, most, meaning } = $derived(KINDS[kind]);
  const length = $derived(search.result?.patternLength);

  function choose(chosen: Nearness['kind']): void {
    const fitting = (chosen === 'edits' && mostEdits(length ?? 0)) || Infinity;
    search.allow({ kind: chosen, amount: Math.min(KINDS[chosen].first, fitting) });
  }

  /** The 9 on the way to 95 is no error, so what is out of range waits until the field is left. */
  function typed({ valueAsNumber: value }: HTMLInputElement): void {
    if (value >= least && value <= most && (kind === 'identity' || Number.isInteger(value)))
      search.allow({ kind, amount: value });
  }

  function settle(input: HTMLInputElement): void {
    if (input.value !== '') {
      input.valueAsNumber = Math.max(least, Math.min(most, input.valueAsNumber));
      typed(input);
    }
    input.valueAsNumber = amount;
  }
</script>

<span class="line nearness" title={meaning}>
  <label>
    <span class="muted">Match</span>
    <select aria-label="Match" bind:value={() => kind, choose}>
      {#each Object.entries(KINDS) as [name, { meaning: title }] (name)}
        <option {title}>{name}</option>
      {/each}
    </select>
  </label>
  {#if kind !== 'exact'}
    <input
      type="number"
      aria-label={kind === 'identity' ? 'Least identity' : `Most ${kind}`}
      title={kind === 'identity' && length
        ? `Up to ${counted(editsAt(amount, length), 'edit')}`
        : undefined}
      min={least}
      max={most}
      step={kind === 'identity' ? 'any' : 1}
      value={amount}
      oninput={({ currentTarget }) => typed(currentTarget)}
      onchange={({ currentTarget }) => settle(currentTarget)}
    />
    {#if kind === 'identity'}<span class="muted">%</span>{/if}
  {/if}
</span>

<style>
  .nearness {
    gap: 4px;
  }
  .line [type='number'] {
    width: 58px;
    padding-right: 2px;
  }
</style>
