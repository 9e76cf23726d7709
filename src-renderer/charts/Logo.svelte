<script lang="ts">
  import { scaleBand, scaleLinear } from 'd3';
  import type { LogoColumn } from '../../src-main/analysis/charts/logo.ts';
  import { GAP } from '../../src-main/common/alignedMatch.ts';
  import { letterColour } from '../colours.ts';
  import { grouped, percent } from '../../src-main/common/words.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import Axis from './Axis.svelte';
  import Chart from './Chart.svelte';
  import Legend from './Legend.svelte';
  import { mark } from './marks.ts';

  const LEFT = 66;
  const LEAST_COLUMN = 11;
  /** The height of a capital, the width of any letter and the depth of a Q, at font size 100. */
  const GLYPH = { height: 73, width: 60, tail: 17 };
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
  const GAPS = { label: 'Deleted', colour: 'var(--muted)' };
  const INSERTIONS = { label: 'Insertion after', colour: 'var(--danger)' };

  const gapsOf = ({ counts }: LogoColumn): number =>
    counts.find(([letter]) => letter === GAP)?.[1] ?? 0;
  const total = (counts: LogoColumn['counts']): number =>
    counts.reduce((sum, [, count]) => sum + count, 0);
  const place = ({ part, place }: LogoColumn): string =>
    `${{ left: '−', match: '', right: '+' }[part]}${place}`;

  let { result }: { result: Result } = $props();

  let room = $state<{ width: number; height: number }>();
  let inBits = $state(true);
  const logo = resource(() => search.ask(result, 'logo', {}));
  const columns = $derived(logo.value?.columns ?? []);
  const folded = $derived(logo.value?.folded ?? false);
  const hint = $derived(
    [
      'Each occurrence counts once. Under the match are the pattern’s letters, and the share that differs from them.',
      folded && 'Of the pattern, only places with changes are shown.',
      logo.value?.cut && 'At most 150 letters of each part are shown.',
    ]
      .filter(Boolean)
      .reverse()
      .join(' '),
  );
  const width = $derived(Math.max(room?.width ?? 0, LEFT + 20 + columns.length * LEAST_COLUMN));
  const height = $derived(Math.max(280, Math.min(520, room?.height ?? 0)));
  const bottom = $derived(height - 56);
  const band = $derived(
    scaleBand(columns.map(place), [LEFT, Math.min(width - 20, LEFT + columns.length * 44)]),
  );
  const x = (column: LogoColumn): number => band(place(column)) ?? 0;
  const y = $derived(
    scaleLinear([0, inBits ? (logo.value?.mostBits ?? 1) : 100], [bottom * 0.68, 56]),
  );
  /** In percent of the occurrences, from the bottom up. */
  function variants(column: LogoColumn): { share: number; colour: string }[] {
    const { part, counts, expected, substituted, inserted } = column;
    const others = counts.filter(
      ([letter], i) => letter !== GAP && (part === 'match' ? letter !== expected : i > 0),
    );
    const parts: [number, string][] = [
      [substituted, letterColour(others[0]?.[0] ?? '?', result.info.type)],
      [gapsOf(column), GAPS.colour],
      [inserted, INSERTIONS.colour],
    ];
    return parts.map(([count, colour]) => ({
      share: (100 * count) / (total(counts) || 1),
      colour,
    }));
  }
  const changed = (column: LogoColumn, parts: number = Infinity): number =>
    variants(column)
      .slice(0, parts)
      .reduce((sum, { share }) => sum + share, 0);
  const change = $derived(
    scaleLinear(
      [0, Math.max(1, ...columns.map((column) => changed(column)))],
      [bottom, y(0) + 32],
    ).nice(2),
  );

  /** Gaps lie on top, and take their share of the full height. */
  function stack({ counts, bits }: LogoColumn): { letter: string; bottom: number; size: number }[] {
    let level = 0;
    const upward = counts
      .toReversed()
      .sort(([one], [other]) => Number(one === GAP) - Number(other === GAP));
    return upward.map(([letter, count]) => {
      const bottom = y(level);
      level += ((inBits && letter !== GAP ? bits : y.domain()[1]) * count) / total(counts);
      return { letter, bottom, size: bottom - y(level) };
    });
  }

  function glyph(letter: string, foot: number, size: number): string {
    const tail = letter === 'Q' ? GLYPH.tail : 0;
    const scale = (size * 0.97) / (GLYPH.height + tail);
    return `translate(0,${foot - size * 0.015 - tail * scale}) scale(${band.step() / GLYPH.width},${scale})`;
  }

  function describe(column: LogoColumn): string {
    const { part, counts, bits, expected, inserted } = column;
    const share = (count: number): string => `${grouped(count)} (${percent(count, total(counts))})`;
    return [
      `${part} ${place(column)}, ${bits.toFixed(2)} bits`,
      ...(expected ? [`The pattern has ${expected}`] : []),
      ...counts.map(([letter, count]) => `${letter === GAP ? 'Deleted' : letter}: ${share(count)}`),
      ...(inserted > 0 ? [`Insertion after it: ${share(inserted)}`] : []),
    ].join('\n');
  }
</script>

<Chart name="Logo" {hint} data={logo} bind:room {width} {height}>
  {#snippet tools()}
    <select aria-label="Height" bind:value={inBits}>
      <option value={true}>Information</option><option value={false}>Frequency</option>
    </select>
  {/snippet}
  {@const matched = columns.filter(({ part }) => part === 'match')}
  <Legend
    x={LEFT}
    y={14}
    items={[
      ...Object.entries(LEGENDS[result.info.type]).map(([letter, label]) => ({
        label,
        colour: letterColour(letter, result.info.type),
      })),
      ...(matched.some(gapsOf) ? [GAPS] : []),
      ...(matched.some(({ inserted }) => inserted > 0) ? [INSERTIONS] : []),
    ]}
  />
  <rect
    x={x(matched[0])}
    y="32"
    width={band.step() * matched.length}
    height={bottom - 32}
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
    at={bottom}
    range={band.range()}
    ticks={columns
      .filter(({ part }) => !folded || part !== 'match')
      .filter(
        (column) =>
          (column.place % 5 === 0 && (column !== matched.at(-1) || band.step() > 20)) ||
          column === matched[0],
      )
      .map((column) => [x(column) + band.step() / 2, place(column)])}
    title={folded ? '' : 'Position (before the match, in the pattern, and after the match)'}
  />
  {#each columns as column (column)}
    <g transform="translate({x(column)},0)" {...mark(describe(column))}>
      <rect y="32" width={band.step()} height={bottom - 32} fill="transparent" />
      {#each stack(column).filter(({ size }) => size > 0.3) as { letter, bottom: foot, size } (letter)}
        {#if letter === GAP}
          <rect
            x="1"
            y={foot - size}
            width={band.step() - 2}
            height={size}
            fill={GAPS.colour}
            fill-opacity="0.25"
          />
          <rect
            x="3"
            y={foot - size / 2 - 1}
            width={band.step() - 6}
            height={Math.min(2, size)}
            fill={GAPS.colour}
          />
        {:else}
          <text
            class="mono"
            font-size="100"
            font-weight="700"
            fill={letterColour(letter, result.info.type)}
            transform={glyph(letter, foot, size)}
          >
            {letter}
          </text>
        {/if}
      {/each}
      {#each variants(column) as { share, colour }, i (i)}
        {#if share > 0}
          <rect
            x="2"
            y={change(changed(column, i + 1))}
            width={band.step() - 4}
            height={change(0) - change(share)}
            fill={colour}
          />
        {/if}
      {/each}
      {#if column.expected}
        <text class="mono" x={band.step() / 2} y={y(0) + 16} text-anchor="middle" font-weight="650">
          {column.expected.length > 1 ? 'x' : column.expected}
        </text>
      {/if}
      {#if folded && column.expected}
        <text
          class="muted"
          font-size="11"
          transform="translate({band.step() / 2 + 4},{bottom + 5}) rotate(-90)"
          text-anchor="end"
        >
          {column.place}
        </text>
      {/if}
    </g>
  {/each}
</Chart>
