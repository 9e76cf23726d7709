<script lang="ts">
  import { LEGEND_LINE, type LegendItem } from './legend.ts';
  import { BAND_FILLS, LONE_GENE } from './palette.ts';

  let { items }: { items: LegendItem[] } = $props();
</script>

<pattern
  id="map-unread"
  width="4"
  height="4"
  patternUnits="userSpaceOnUse"
  patternTransform="rotate(45)"
>
  <rect width="4" height="4" fill="var(--paper)" />
  <rect width="1.2" height="4" fill="var(--muted)" />
</pattern>
{#each items as { kind, label, x, line } (kind)}
  <g transform="translate({x},{(line + 0.5) * LEGEND_LINE})">
    {#if kind === 'parting'}
      <path d="M8,-3l4,6h-8z" />
    {:else if kind === 'edge'}
      <rect x="8" y="-7" width="3" height="14" fill="var(--danger)" />
    {:else if kind === 'borrowed'}
      <path
        d="M0,-5h9l5,5l-5,5h-9z"
        fill={LONE_GENE}
        stroke="var(--muted)"
        stroke-dasharray="3 2"
      />
    {:else if kind === 'unrelated'}
      <rect y="-2" width="14" height="4" fill={BAND_FILLS[kind]} />
    {:else}
      <rect
        y="-5"
        width="14"
        height="10"
        fill={BAND_FILLS[kind === 'edit' ? 'inPlace' : kind]}
        stroke={kind === 'uncompared' ? 'var(--outline)' : undefined}
      />
      {#if kind === 'edit'}<path d="M4,-3v6M9,-3v6" stroke="var(--paper)" stroke-width="1.5" />{/if}
    {/if}
    <text x="19" y="4" font-size="11">{label}</text>
  </g>
{/each}
