<script lang="ts">
  import { flushSync } from 'svelte';
  import type { SchemeLayout } from './schemeLayout.ts';

  const MOVES: Record<string, [columns: number, rows: number] | undefined> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
    Home: [-Infinity, 0],
    End: [Infinity, 0],
  };

  interface Props {
    layout: SchemeLayout;
    tipOf: (column: number, row: number) => string;
    choose: (column: number, row: number) => void;
  }
  let { layout, tipOf, choose }: Props = $props();

  const { rows, names, left, step, rowHeight } = $derived(layout);
  const within = (place: number, { length }: unknown[]): number =>
    Math.max(0, Math.min(length - 1, place));
  let wanted = $state.raw([0, 0]);
  const column = $derived(within(wanted[0], names));
  const row = $derived(within(wanted[1], rows));
  const tip = $derived(tipOf(column, row));
  let isPointed = $state(false);

  /** At once, since the chart reads the tooltip from this very event. */
  const moveTo = (place: number[]): void => flushSync(() => void (wanted = place));

  function onkeydown(event: KeyboardEvent & { currentTarget: Element }): void {
    const { key, currentTarget: cursor } = event;
    const move = MOVES[key];
    if (!move && key !== 'Enter' && key !== ' ') return;
    event.preventDefault();
    if (!move) return choose(column, row);
    moveTo([column + move[0], row + move[1]]);
    cursor.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    cursor.dispatchEvent(new FocusEvent('focusin', { bubbles: true }));
  }

  function point(event: MouseEvent & { currentTarget: Element }): void {
    const box = event.currentTarget.getBoundingClientRect();
    const y = event.clientY - box.top + rows[0].y;
    isPointed = true;
    moveTo([
      Math.floor((event.clientX - box.left) / step),
      rows.findLastIndex((one) => one.y <= y),
    ]);
  }
</script>

<rect
  class="cells"
  x={left}
  y={rows[0].y}
  width={names.length * step}
  height={rows[rows.length - 1].y + rowHeight - rows[0].y}
  fill="transparent"
  aria-hidden="true"
  data-tip={tip}
  onpointermove={point}
  onpointerleave={() => (isPointed = false)}
  onclick={(event) => (point(event), choose(column, row))}
/>
<!-- One cell stands for thousands in the order of Tab. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (the arrow keys move it) -->
<rect
  class={['cursor', { isPointed }]}
  x={left + column * step - 1}
  y={rows[row].y - 1}
  width={step + 1}
  height={rowHeight + 1}
  role="application"
  tabindex="0"
  aria-label="Cells of the heat map. The arrow keys move, and Enter opens."
  data-tip={tip}
  {onkeydown}
/>
<text opacity="0" aria-live="polite">{isPointed ? '' : tip}</text>

<style>
  .cells {
    cursor: pointer;
  }
  .cursor {
    fill: none;
    outline: none;
    pointer-events: none;
  }
  .isPointed,
  .cursor:focus-visible {
    stroke: var(--ink);
    stroke-width: 2px;
  }
</style>
