<script lang="ts">
  import { scaleUtc } from 'd3';
  import { timeOf } from '../../src-main/common/periods.ts';
  import { counted } from '../../src-main/common/words.ts';
  import { dayOf } from '../../src-main/common/commits.ts';
  import { shortened } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Axis from '../charts/Axis.svelte';
  import Chart from '../charts/Chart.svelte';
  import Legend from '../charts/Legend.svelte';
  import { mark, MONO_LETTER } from '../charts/marks.ts';

  const TOP = 50;
  const ROW = 24;
  const LEGEND = [
    { label: 'Current', colour: 'var(--series-0)' },
    { label: 'Gone', colour: 'var(--series-1)' },
  ];

  let { result }: { result: Result } = $props();

  let room = $state<{ width: number; height: number }>();
  const lifespans = resource(() => search.ask(result, 'lifespans', {}));
  const { wordings, latest, undated } = $derived(
    lifespans.value ?? { wordings: [], latest: '', undated: 0 },
  );
  const hint = $derived.by(() => {
    const taken = wordings.length + undated;
    const which =
      result.totals.contexts > taken ? `The ${taken} most common wordings` : 'Each wording';
    const missing = undated > 0 ? ` Not drawn: ${counted(undated, 'wording')} without a date.` : '';
    return `${which} from introduction to removal.${missing} Click one for its versions.`;
  });
  const width = $derived(room?.width ?? 0);
  const letters = $derived(
    Math.min(
      Math.floor((width * 0.5) / MONO_LETTER),
      Math.max(0, ...wordings.map(({ label }) => label.length + 1)),
    ),
  );
  const x = $derived(
    scaleUtc(
      [timeOf(wordings[0]?.introduced?.date ?? ''), timeOf(latest)],
      [letters * MONO_LETTER + 36, width - 30],
    ).nice(),
  );
  const bottom = $derived(TOP + wordings.length * ROW);
</script>

<Chart name="Timeline" {hint} data={lifespans} bind:room height={bottom + 16}>
  <Legend x={20} y={20} items={LEGEND} />
  <Axis
    side="top"
    at={TOP - 4}
    gridTo={bottom}
    range={x.range()}
    ticks={x.ticks(6).map((tick) => [x(tick), x.tickFormat()(tick)])}
    title="Author date"
  />
  {#each wordings as { row, label, tip, introduced, removed, lastDate, current, records }, i (row)}
    {@const from = introduced?.date ?? ''}
    {@const to = current ? latest : removed?.date || lastDate || from}
    {@const start = x(timeOf(from))}
    <g
      transform="translate(0,{TOP + i * ROW})"
      {...mark(
        `${tip}\n${dayOf(from)} to ${current ? 'now' : dayOf(to)}, in ${counted(records, 'version')}`,
        () => (search.selected = row),
      )}
    >
      <rect
        {width}
        height={ROW}
        fill={row === search.selected ? 'var(--selected)' : 'transparent'}
      />
      <text class="mono" x="14" y="16">
        {shortened(label.replace(/^#\d /, '$& '), letters)}
      </text>
      <rect
        x={start}
        y="7"
        width={Math.max(3, x(timeOf(to)) - start)}
        height="10"
        rx="2"
        fill={LEGEND[current ? 0 : 1].colour}
      />
    </g>
  {/each}
</Chart>
