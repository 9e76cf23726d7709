<script lang="ts">
  import { scaleUtc } from 'd3';
  import { counted } from '../../src-main/common/words.ts';
  import { day, shortened } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Axis from './Axis.svelte';
  import Chart from './Chart.svelte';
  import Legend from './Legend.svelte';
  import { mark, MONO_LETTER } from './marks.ts';

  const TOP = 50;
  const ROW = 24;
  const LEGEND = [
    { label: 'Current', colour: 'var(--series-0)' },
    { label: 'Gone', colour: 'var(--series-1)' },
  ];

  let { result }: { result: Result } = $props();

  let room = $state<{ width: number; height: number }>();
  const lifespans = resource(() => search.ask(result, 'lifespans', {}));
  const { wordings, latest } = $derived(lifespans.value ?? { wordings: [], latest: '' });
  const width = $derived(room?.width ?? 0);
  const letters = $derived(
    Math.min(
      Math.floor((width * 0.5) / MONO_LETTER),
      Math.max(0, ...wordings.map(({ label }) => label.length + 1)),
    ),
  );
  const x = $derived(
    scaleUtc(
      [new Date(wordings[0]?.firstDate), new Date(latest)],
      [letters * MONO_LETTER + 36, width - 30],
    ).nice(),
  );
  const bottom = $derived(TOP + wordings.length * ROW);
</script>

<Chart
  name="Timeline"
  hint="Each wording from its first version to its last{result.contexts > wordings.length
    ? `; the ${wordings.length} most common`
    : ''}. Click one for its versions."
  data={lifespans}
  bind:room
  height={bottom + 16}
>
  <Legend x={20} y={20} items={LEGEND} />
  <Axis
    side="top"
    at={TOP - 4}
    gridTo={bottom}
    range={x.range()}
    ticks={x.ticks(6).map((tick) => [x(tick), x.tickFormat()(tick)])}
    title="Date of the version"
  />
  {#each wordings as { row, label, firstDate, lastDate, current, records }, i (row)}
    {@const start = x(new Date(firstDate))}
    <g
      transform="translate(0,{TOP + i * ROW})"
      {...mark(
        `${label}\n${day(firstDate)} to ${current ? 'now' : day(lastDate)}, in ${counted(records, 'version')}`,
        () => (search.selected = row),
      )}
    >
      <rect
        {width}
        height={ROW}
        fill={row === search.selected ? 'var(--selected)' : 'transparent'}
      />
      <text class="mono" x="14" y="16">{shortened(label.replace(/^#\d /, '$& '), letters)}</text>
      <rect
        x={start}
        y="7"
        width={Math.max(3, x(new Date(current ? latest : lastDate)) - start)}
        height="10"
        rx="2"
        fill={LEGEND[current ? 0 : 1].colour}
      />
    </g>
  {/each}
</Chart>
