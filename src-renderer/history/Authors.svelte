<script lang="ts">
  import { scaleLinear } from 'd3';
  import type { Snippet } from 'svelte';
  import { UNKNOWN_AUTHOR } from '../../src-main/common/commits.ts';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import Chart from '../charts/Chart.svelte';
  import Legend from '../charts/Legend.svelte';
  import { mark } from '../charts/marks.ts';
  import { shortened } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';

  const [TOP, ROW, NAMES, FIGURES] = [64, 24, 200, 60];
  const LEGEND = [
    { label: 'Introduced, still current', colour: 'var(--series-0)' },
    { label: 'Introduced, gone since', colour: 'var(--series-4)' },
    { label: 'Removed', colour: 'var(--series-1)' },
  ];

  let { result, tools }: { result: Result; tools: Snippet } = $props();

  let room = $state<{ width: number; height: number }>();
  const answer = resource(() => search.ask(result, 'authors', {}));
  const { authors, total } = $derived(answer.value ?? { authors: [], total: 0 });
  const half = $derived(((room?.width ?? 0) - NAMES) / 2);
  const length = $derived(
    scaleLinear(
      [0, Math.max(1, ...authors.flatMap(({ introduced, removed }) => [introduced, removed]))],
      [0, Math.max(0, half - FIGURES)],
    ),
  );

  function list(of: 'introduced' | 'removed', name: string): void {
    search.arrange({ author: { of, name }, state: undefined });
    search.show('table');
  }
</script>

<Chart
  name="Authors"
  hint="Any edit removes a wording and introduces another, once for each match in it. Click a bar for its wordings.{total >
  authors.length
    ? ` ${counted(total - authors.length, 'less active author')} left out.`
    : ''}"
  data={answer}
  bind:room
  height={TOP + authors.length * ROW + 16}
  {tools}
>
  <Legend x={20} y={20} items={LEGEND} />
  <text class="muted" x={NAMES} y={TOP - 8}>Wordings introduced</text>
  <text class="muted" x={NAMES + half} y={TOP - 8}>Wordings removed</text>
  {#each authors as { name, introduced, current, removed }, i (name)}
    {@const shown = name || UNKNOWN_AUTHOR}
    <g transform="translate(0,{TOP + i * ROW})">
      <text x={NAMES - 10} y="16" text-anchor="end">{shortened(shown, 26)}</text>
      {#if introduced > 0}
        <g
          transform="translate({NAMES},0)"
          {...mark(
            `${shown} introduced ${counted(introduced, 'wording')}, ${grouped(current)} still current`,
            () => list('introduced', name),
          )}
        >
          <rect y="5" width={length(introduced)} height="14" fill={LEGEND[1].colour} />
          <rect y="5" width={length(current)} height="14" fill={LEGEND[0].colour} />
          <text x={length(introduced) + 6} y="16">{grouped(introduced)}</text>
        </g>
      {/if}
      {#if removed > 0}
        <g
          transform="translate({NAMES + half},0)"
          {...mark(`${shown} removed ${counted(removed, 'wording')}`, () => list('removed', name))}
        >
          <rect y="5" width={length(removed)} height="14" fill={LEGEND[2].colour} />
          <text x={length(removed) + 6} y="16">{grouped(removed)}</text>
        </g>
      {/if}
    </g>
  {/each}
</Chart>
