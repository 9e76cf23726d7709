<script lang="ts">
  import { shortened } from '../format.ts';
  import { LABEL_LETTER, mark } from './marks.ts';

  interface Props {
    x: number;
    y: number;
    items: { label: string; colour: string }[];
  }
  let { x, y, items }: Props = $props();

  const widths = $derived(
    items.map(({ label }) => shortened(label, 32).length * LABEL_LETTER + 34),
  );
</script>

{#each items as { label, colour }, i (label)}
  <g
    transform="translate({widths.slice(0, i).reduce((sum, width) => sum + width, x)},{y})"
    {...mark(label)}
  >
    <rect x="-5" y="-12" width={widths[i] - 6} height="24" rx="4" fill="var(--paper)" />
    <rect y="-5" width="10" height="10" rx="2" fill={colour} />
    <text x="16" y="4">{shortened(label, 32)}</text>
  </g>
{/each}
