<script lang="ts">
  interface Props {
    side: 'left' | 'bottom' | 'top';
    /** Where the axis lies, and where its grid lines end. */
    at: number;
    gridTo?: number;
    range: number[];
    ticks: [place: number, label: string][];
    title: string;
  }
  let { side, at, gridTo = at, range, ticks, title }: Props = $props();

  const middle = $derived((range[0] + range[1]) / 2);
</script>

<g class="muted">
  {#if side !== 'left'}
    {@const isBelow = side === 'bottom'}
    <path d="M{range[0]},{at}H{range[1]}" stroke="var(--outline)" />
    {#each ticks as [x, label] (x)}
      <path d="M{x},{at + (isBelow ? 5 : -5)}V{gridTo}" stroke="var(--line)" />
      <text {x} y={at + (isBelow ? 18 : -10)} text-anchor="middle">{label}</text>
    {/each}
    <text x={middle} y={at + (isBelow ? 38 : -30)} text-anchor="middle">{title}</text>
  {:else}
    {#each ticks as [y, label] (y)}
      <path d="M{at - 5},{y}H{gridTo}" stroke="var(--line)" />
      <text x={at - 8} y={y + 4} text-anchor="end">{label}</text>
    {/each}
    <text transform="translate(20,{middle}) rotate(-90)" text-anchor="middle">{title}</text>
  {/if}
</g>
