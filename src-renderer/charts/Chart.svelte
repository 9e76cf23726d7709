<script lang="ts" generics="Data">
  import type { Snippet } from 'svelte';
  import Awaited from '../parts/Awaited.svelte';
  import type { Resource } from '../state/resource.svelte.ts';
  import { saveChart } from './saveChart.ts';

  interface Props {
    name: string;
    hint: string;
    /** What a reader must know to read the figures rightly, so it is never clipped. */
    remarks?: (string | false | 0 | undefined)[];
    data: Resource<Data>;
    /** The room that there is. */
    room?: { width: number; height: number };
    width?: number;
    height: number;
    tools?: Snippet;
    /** A line between the tools and the chart. */
    caption?: Snippet;
    /** Drawn above the chart. Its lowest `stuckHeight` pixels stay in view as the rest scrolls. */
    head?: Snippet;
    headHeight?: number;
    stuckHeight?: number;
    children: Snippet<[Data]>;
  }
  let {
    name,
    hint,
    remarks = [],
    data,
    room = $bindable(),
    width,
    height,
    tools,
    caption,
    head,
    headHeight = 0,
    stuckHeight = 0,
    children: draw,
  }: Props = $props();

  let svg = $state<SVGSVGElement | null>(null);
  let headSvg = $state<SVGSVGElement | null>(null);
  let tip = $state<{ text: string; x: number; y: number }>();

  function measure(element: HTMLElement): () => void {
    // A pixel short, so that rounding never calls up a scroll bar.
    const observer = new ResizeObserver(
      () => (room = { width: element.clientWidth - 1, height: element.offsetHeight - 16 }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }

  function showTip(event: PointerEvent | FocusEvent): void {
    if (event instanceof PointerEvent && event.buttons !== 0) return;
    const shape = (event.target as Element).closest<SVGElement>('[data-tip]');
    const { x, y } =
      event instanceof PointerEvent || !shape
        ? (event as PointerEvent)
        : shape.getBoundingClientRect();
    tip = shape?.dataset.tip ? { text: shape.dataset.tip, x, y } : undefined;
  }
</script>

<div class="line tools">
  {@render tools?.()}
  <span class="muted grow clip" title={hint}>{hint}</span>
  {#each ['svg', 'png'] as const as format (format)}
    <button
      class="quiet"
      disabled={!svg}
      aria-label="Save as {format.toUpperCase()}"
      onclick={() => svg && saveChart(headSvg ? [headSvg, svg] : [svg], name, format)}
    >
      {format.toUpperCase()}
    </button>
  {/each}
</div>
{#if remarks.some(Boolean)}<p class="remarks">{remarks.filter(Boolean).join(' ')}</p>{/if}
{@render caption?.()}
<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<div
  class={['room', { headed: head }]}
  style:scroll-padding-top="{stuckHeight}px"
  role="region"
  aria-label="{name} chart"
  tabindex="0"
  onpointermove={showTip}
  onfocusin={(event) => (event.target as Element).matches(':focus-visible') && showTip(event)}
  onpointerdown={() => (tip = undefined)}
  onwheel={() => (tip = undefined)}
  onpointerleave={() => (tip = undefined)}
  onfocusout={() => (tip = undefined)}
  {@attach measure}
>
  <Awaited of={data}>
    {#snippet children(value)}
      {#if room}
        {#if head}
          <svg
            bind:this={headSvg}
            class="head"
            role="group"
            aria-label="Legend and headings"
            width={width ?? room.width}
            height={headHeight}
            style:top="{stuckHeight - headHeight}px"
          >
            <rect width="100%" height="100%" fill="var(--paper)" />
            {@render head()}
          </svg>
        {/if}
        <svg bind:this={svg} role="group" aria-label={name} width={width ?? room.width} {height}>
          <rect width="100%" height="100%" fill="var(--paper)" />
          {@render draw(value)}
        </svg>
      {/if}
    {/snippet}
  </Awaited>
</div>
{#if tip}
  <div
    class="tip"
    role="tooltip"
    style:left="{tip.x}px"
    style:top="{tip.y}px"
    style:translate="{tip.x > innerWidth - 340 ? 'calc(-100% - 12px)' : '12px'}
    {tip.y > innerHeight - 140 ? '-100%' : '12px'}"
  >
    {tip.text}
  </div>
{/if}

<style>
  .tools {
    flex: none;
    height: 40px;
    padding: 0 8px 0 14px;
    font-size: 12px;
  }
  .remarks {
    padding: 0 14px 6px;
    font-size: 12px;
  }
  .room {
    flex: 1;
    min-height: 0;
    display: flex;
    overflow: auto;
    scrollbar-gutter: stable;
  }
  .headed {
    flex-direction: column;
  }
  .head {
    position: sticky;
  }
  svg {
    flex: none;
    font-size: 12px;
    fill: var(--ink);
  }
  svg :global(text) {
    white-space: pre;
    pointer-events: none;
  }
  svg :global(.muted) {
    fill: var(--muted);
  }
  svg :global([role='button']) {
    cursor: pointer;
  }
  svg :global(:focus:not(:focus-visible)) {
    outline: none;
  }
  svg :global([role='button']:hover) {
    filter: brightness(0.93);
  }
  .tip {
    position: fixed;
    z-index: 4;
    width: max-content;
    max-width: 320px;
    padding: 6px 9px;
    border-radius: 6px;
    background: var(--ink);
    color: var(--paper);
    font-size: 12px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
</style>
