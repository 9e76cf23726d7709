<script lang="ts" module>
  export const KEY_ROW = 34;
</script>

<script lang="ts">
  import type { Labelled } from '../../src-main/analysis/charts/label.ts';
  import { shortened } from '../format.ts';
  import { LABEL_LETTER } from './marks.ts';

  /** Starts at the origin, and is KEY_ROW tall. */
  let { context, width }: { context: Pick<Labelled, 'label' | 'note'>; width: number } = $props();

  const letters = $derived(Math.floor(width / LABEL_LETTER));
</script>

<text y={context.note ? 14 : 21}>{shortened(context.label, letters)}</text>
{#if context.note}
  <text class="muted" y="28" font-size="11">{shortened(context.note, letters + 4)}</text>
{/if}
