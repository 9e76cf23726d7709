<script lang="ts">
  import { describeNearness, type Nearness } from '../../src-main/common/nearness.ts';
  import { search } from '../state/search.svelte.ts';

  let { steps, leads = false }: { steps: Nearness[]; leads?: boolean } = $props();

  const wording = (step: Nearness): string =>
    step.kind === 'mismatches'
      ? ['one mismatch', 'two mismatches', 'three mismatches'][step.amount - 1]
      : describeNearness(step);
</script>

{#each steps as step, i (step.kind)}
  <button class:primary={leads && i === 0} onclick={() => search.allow(step)}>
    Try {wording(step)}
  </button>
{/each}
