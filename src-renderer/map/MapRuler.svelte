<script lang="ts" module>
  export const RULER_HEIGHT = 26;
</script>

<script lang="ts">
  import { printable } from '../../src-main/common/printable.ts';
  import { capitalised, grouped } from '../../src-main/common/words.ts';
  import type { Columns } from './layout.ts';
  import { fitted } from './textWidth.ts';
  import type { Span, Viewport } from './viewport.ts';
  import { placeName, type Terms } from './wording.ts';

  interface Props {
    columns: Columns;
    viewport: Viewport;
    whole: Span;
    terms: Terms;
    field: string | undefined;
  }
  let { columns, viewport, whole, terms, field }: Props = $props();

  const TICK_ROOM = 64;
  const STEPS = [1, 10, 100, 1000, 10_000].flatMap((unit) => [5, 10, 20, 25].map((n) => n * unit));
  const BASELINE = 15;

  const { matchLength } = $derived(terms);
  const matchInView = $derived([0, matchLength].map((place) => clamped(viewport.x(place))));
  /** Each flank counts away from the match, and the match its own letters once there is room. */
  const ticks = $derived.by(() => {
    const step = STEPS.find((letters) => letters * viewport.scale >= TICK_ROOM) ?? Infinity;
    const multiples = (from: number, to: number): number[] => {
      const first = Math.max(1, Math.ceil(from / step));
      const length = Math.max(0, Math.floor(to / step) - first + 1);
      return Array.from({ length }, (_, i) => (first + i) * step);
    };
    const [from, to] = [Math.max(whole.from, viewport.from), Math.min(whole.to, viewport.to)];
    const inFlanks = [
      ...multiples(-to, 0.5 - from).map((distance) => -distance),
      ...multiples(from - matchLength, to + 0.5 - matchLength).map((n) => matchLength + n - 1),
    ].map((place) => ({ x: viewport.x(place + 0.5), label: placeName(place, matchLength) }));
    const inMatch = multiples(from, Math.min(to, matchLength - step / 2)).map((letter) => ({
      x: viewport.x(letter - 0.5),
      label: grouped(letter),
    }));
    if (inMatch.length > 1) return [...inFlanks, ...inMatch];
    const [start, end] = matchInView;
    if (!viewport.shows({ from: 0, to: matchLength })) return inFlanks;
    const middle = (start + end) / 2;
    return [
      ...inFlanks.filter(({ x }) => Math.abs(x - middle) > 42),
      { x: middle, label: 'match' },
    ];
  });

  function clamped(x: number, margin = 0): number {
    return Math.max(margin, Math.min(viewport.width - margin, x));
  }
</script>

<g class="muted" font-size="11">
  <text x="24" y={BASELINE}>Cluster</text>
  <text x={columns.leftReach} y={BASELINE} text-anchor="end">Shared</text>
  <text x={columns.rightReach} y={BASELINE}>Shared</text>
  <text x={columns.count} y={BASELINE} text-anchor="end">Count</text>
  <text x={columns.samples} y={BASELINE} text-anchor="end">{capitalised(terms.unit)}s</text>
  {#if field !== undefined}
    <text x={columns.field} y={BASELINE}>
      {fitted(printable(field), columns.fieldWidth, 11)}
    </text>
  {/if}
  <svg
    x={columns.track}
    width={columns.trackWidth}
    height={RULER_HEIGHT}
    role="img"
    aria-label="Ruler from {placeName(Math.round(viewport.from), matchLength)} to {placeName(
      Math.round(viewport.to) - 1,
      matchLength,
    )}"
    data-track
  >
    <rect width={columns.trackWidth} height={RULER_HEIGHT} fill="transparent" />
    <path
      d="M{matchInView[0]},{RULER_HEIGHT - 2}H{matchInView[1]}"
      stroke="var(--map-match)"
      stroke-width="4"
    />
    {#each ticks as { x, label } (label)}
      {#if label !== 'match'}<path d="M{x},{RULER_HEIGHT}v-6" stroke="var(--outline)" />{/if}
      <text x={clamped(x, 3.3 * label.length + 2)} y={BASELINE} text-anchor="middle">{label}</text>
    {/each}
  </svg>
  <path d="M0,{RULER_HEIGHT - 0.5}H{columns.width}" stroke="var(--outline)" />
</g>
