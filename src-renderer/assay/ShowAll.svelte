<script lang="ts">
  import { counted } from '../../src-main/common/words.ts';

  let {
    total,
    first,
    noun,
    all = $bindable(),
  }: { total: number; first: number; noun: string; all: boolean } = $props();
</script>

{#if total > first}
  <button class="link more" aria-expanded={all} onclick={() => (all = !all)}>
    {all ? `Show fewer ${noun}s` : `Show ${counted(total - first, `more ${noun}`)}`}
  </button>
{/if}
