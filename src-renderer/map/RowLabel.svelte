<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import { counted } from '../../src-main/common/words.ts';
  import { mark } from '../charts/marks.ts';
  import type { Line } from './layout.ts';
  import { doubtNote, lineTip, rowName, type Terms } from './wording.ts';

  interface Props {
    line: Line;
    terms: Terms;
    tabindex: number;
    isPinned: boolean;
    select: () => void;
    pin: () => void;
    toggle: () => void;
  }
  let { line, terms, tabindex, isPinned, select, pin, toggle }: Props = $props();

  const { row, cluster, parent, height } = $derived(line);
  const name = $derived(rowName(row.row));
  const note = $derived.by(() => {
    if (!cluster) return parent ? undefined : 'reference';
    const contexts = cluster.contexts > 1 ? counted(cluster.contexts, 'context') : undefined;
    return doubtNote(cluster, terms) ?? contexts;
  });
  const y = $derived(height / 2 - (note ? 6 : 0));
  const x = $derived(parent ? 34 : 24);
</script>

{#if parent}<path d="M13,0v{height}" stroke="var(--outline)" />{/if}
<g {...mark(lineTip(line, terms), select)} role="button" {tabindex} data-name>
  <rect x="22" width="58" {height} fill="transparent" />
  <text {x} y={y + 4} font-weight={row.row === terms.reference ? 650 : undefined}>{name}</text>
  {#if note}<text class="muted" {x} y={y + 17} font-size="10.5">{note}</text>{/if}
</g>
{#if cluster && cluster.contexts > 1}
  <g
    {...mark(`The ${counted(cluster.contexts, 'context')} of ${name}`, toggle)}
    role="button"
    {tabindex}
    aria-expanded={cluster.members !== undefined}
  >
    <rect width="22" {height} fill="transparent" />
    <path
      d={cluster.members ? `M9,${y - 2}l4,4l4,-4` : `M11,${y - 4}l4,4l-4,4`}
      fill="none"
      stroke="var(--muted)"
      stroke-width="1.6"
    />
  </g>
{/if}
<g
  class={['pin', { isPinned }]}
  {...mark(`Compare the others with ${name}`, pin)}
  role="button"
  {tabindex}
  aria-pressed={isPinned}
>
  <rect x="80" width="20" {height} fill="transparent" />
  <Pin x="83" y={y - 7} size={13} />
</g>

<style>
  .pin {
    color: var(--muted);
    opacity: 0;
  }
  .isPinned {
    color: var(--accent);
  }
  .isPinned,
  :global([role='listitem']:is(:hover, :focus-within)) > .pin {
    opacity: 1;
  }
</style>
