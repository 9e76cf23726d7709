<script lang="ts">
  import { shortened } from '../format.ts';
  import { LABEL_LETTER, mark } from './marks.ts';

  interface Props {
    x: number;
    y: number;
    items: { label: string; colour: string; choose?: () => void; chosen?: boolean }[];
    stacked?: boolean;
  }
  let { x, y, items, stacked = false }: Props = $props();

  const widths = $derived(
    items.map(({ label }) => shortened(label, 32).length * LABEL_LETTER + 34),
  );
</script>

{#each items as { label, colour, choose, chosen }, i (label)}
  <g
    transform="translate({stacked
      ? x
      : widths.slice(0, i).reduce((sum, width) => sum + width, x)},{stacked ? y + 24 * i : y})"
    {...mark(label, choose)}
  >
    <rect
      x="-5"
      y="-12"
      width={widths[i] - 6}
      height="24"
      rx="4"
      fill={chosen ? 'var(--selected)' : 'var(--paper)'}
    />
    <rect y="-5" width="10" height="10" rx="2" fill={colour} />
    <text x="16" y="4">{shortened(label, 32)}</text>
  </g>
{/each}
