<script lang="ts">
  import { scaleBand, scaleLinear } from 'd3';
  import type { LogoColumn } from '../../src-main/analysis/charts/logo.ts';
  import { letterColour } from '../colours.ts';
  import { grouped, percent } from '../../src-main/common/words.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Axis from './Axis.svelte';
  import Chart from './Chart.svelte';
  import Legend from './Legend.svelte';
  import { mark } from './marks.ts';

  const LEFT = 66;
  const LEAST_COLUMN = 13;
  /** The height of a capital, and the width of any letter, at font size 100. */
  const GLYPH = { height: 73, width: 60 };
  const LEGENDS = {
    dna: { A: 'A', C: 'C', G: 'G', T: 'T', N: 'Ambiguous' },
    protein: {
      K: 'Basic',
      D: 'Acidic',
      S: 'Polar',
      A: 'Aliphatic',
      F: 'Aromatic',
      G: 'G and P',
      X: 'Other',
    },
    text: {},
  };

  const total = (counts: LogoColumn['counts']): number =>
    counts.reduce((sum, [, count]) => sum + count, 0);
  const place = ({ part, place }: LogoColumn): string =>
    `${{ left: '−', match: '', right: '+' }[part]}${place}`;

  let { result }: { result: Result } = $props();

  let room = $state<{ width: number; height: number }>();
  let inBits = $state(true);
  const logo = resource(() => search.ask(result, 'logo', {}));
  const columns = $derived(logo.value?.columns ?? []);
  const width = $derived(Math.max(room?.width ?? 0, LEFT + 20 + columns.length * LEAST_COLUMN));
  const height = $derived(Math.max(280, Math.min(520, room?.height ?? 0)));
  const band = $derived(
    scaleBand(columns.map(place), [LEFT, Math.min(width - 20, LEFT + columns.length * 44)]),
  );
  const x = (column: LogoColumn): number => band(place(column)) ?? 0;
  const y = $derived(
    scaleLinear([0, inBits ? (logo.value?.mostBits ?? 1) : 100], [(height - 50) * 0.7, 56]),
  );
  const changed = ({ counts }: LogoColumn): number =>
    (100 * (total(counts) - (counts[0]?.[1] ?? 0))) / (total(counts) || 1);
  const change = $derived(
    scaleLinear([0, Math.max(1, ...columns.map(changed))], [height - 50, y(0) + 26]).nice(2),
  );

  function stack({ counts, bits }: LogoColumn): { letter: string; bottom: number; size: number }[] {
    let level = 0;
    return counts.toReversed().map(([letter, count]) => {
      const bottom = y(level);
      level += ((inBits ? bits : 100) * count) / total(counts);
      return { letter, bottom, size: bottom - y(level) };
    });
  }

  function describe(column: LogoColumn): string {
    const letters = column.counts.map(
      ([letter, count]) => `${letter}: ${grouped(count)} (${percent(count, total(column.counts))})`,
    );
    return [`${column.part} ${place(column)}, ${column.bits.toFixed(2)} bits`, ...letters].join(
      '\n',
    );
  }
</script>

<Chart
  name="Logo"
  hint="Each occurrence counts once.{logo.value?.cut
    ? ' Only the 150 letters of each part nearest the match are shown.'
    : ''}"
  data={logo}
  bind:room
  {width}
  {height}
>
  {#snippet tools()}
    <select aria-label="Height" bind:value={inBits}>
      <option value={true}>Information</option><option value={false}>Frequency</option>
    </select>
  {/snippet}
  {@const matched = columns.filter(({ part }) => part === 'match')}
  <Legend
    x={LEFT}
    y={14}
    items={Object.entries(LEGENDS[result.info.type]).map(([letter, label]) => ({
      label,
      colour: letterColour(letter, result.info.type),
    }))}
  />
  <rect
    x={x(matched[0])}
    y="32"
    width={band.step() * matched.length}
    height={height - 82}
    fill="var(--panel)"
    {@attach (shade: Element) => shade.scrollIntoView({ inline: 'center', block: 'nearest' })}
  />
  <text
    class="muted"
    x={x(matched[0]) + (band.step() * matched.length) / 2}
    y="47"
    text-anchor="middle"
  >
    match
  </text>
  <Axis
    side="left"
    at={LEFT}
    range={y.range()}
    ticks={y.ticks(4).map((tick) => [y(tick), String(tick)])}
    title={inBits ? 'Information (bits)' : 'Frequency (%)'}
  />
  <Axis
    side="left"
    at={LEFT}
    gridTo={band.range()[1]}
    range={change.range()}
    ticks={change.ticks(2).map((tick) => [change(tick), String(tick)])}
    title="Variants (%)"
  />
  <Axis
    side="bottom"
    at={height - 50}
    range={band.range()}
    ticks={columns
      .filter(
        (column) =>
          (column.place % 5 === 0 && (column !== matched.at(-1) || band.step() > 20)) ||
          column === matched[0],
      )
      .map((column) => [x(column) + band.step() / 2, place(column)])}
    title="Position (letters before, in and after the match)"
  />
  {#each columns as column (column)}
    <g transform="translate({x(column)},0)" {...mark(describe(column))}>
      <rect y="32" width={band.step()} height={height - 82} fill="transparent" />
      {#each stack(column).filter(({ size }) => size > 0.3) as { letter, bottom, size } (letter)}
        <text
          class="mono"
          font-size="100"
          font-weight="700"
          fill={letterColour(letter, result.info.type)}
          transform="translate(0,{bottom - size * 0.015}) scale({band.step() / GLYPH.width},{(size *
            0.97) /
            GLYPH.height})"
        >
          {letter}
        </text>
      {/each}
      <rect
        x="2"
        y={change(changed(column))}
        width={band.step() - 4}
        height={change(0) - change(changed(column))}
        fill={letterColour(column.counts[1]?.[0] ?? '?', result.info.type)}
      />
    </g>
  {/each}
</Chart>
