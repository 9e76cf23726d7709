<script lang="ts">
  import type { SampleFilter } from '../../src-main/analysis/assay/types.ts';
  import { counted, grouped, percent } from '../../src-main/common/words.ts';
  import { assays } from '../state/assays.svelte.ts';

  interface Props {
    samples: number;
    /** With it, the number is shown as a share. */
    of?: number;
    /** What these samples have in common. */
    title: string;
    /** Without it there is nothing to open. */
    filter: SampleFilter | undefined;
  }
  let { samples, of, title, filter }: Props = $props();

  const text = $derived(of === undefined ? grouped(samples) : percent(samples, of));
  const inFull = $derived(
    of === undefined
      ? counted(samples, 'sample')
      : `${grouped(samples)} of ${counted(of, 'sample')}`,
  );
</script>

{#if samples === 0}
  <span class="muted">{of === 0 ? '–' : '0'}</span>
{:else if filter}
  <button
    class="link"
    title={inFull}
    aria-label="{of === undefined ? '' : `${text}, `}{inFull}: {title}"
    onclick={() => (assays.listed = { title, filter })}
  >
    {text}
  </button>
{:else}
  <span title={inFull}>{text}</span>
{/if}
