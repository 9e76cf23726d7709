<script lang="ts">
  import type { CloseUp, RowCloseUp } from '../../src-main/analysis/genes/types.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import type { TextType } from '../../src-main/engine/letters.ts';
  import { letterColour } from '../colours.ts';
  import { BAND_HEIGHT } from './layout.ts';
  import type { Viewport } from './viewport.ts';
  import { changeTip, gapTip, type Terms } from './wording.ts';

  interface Props {
    closeUp: CloseUp;
    row: RowCloseUp;
    viewport: Viewport;
    terms: Terms;
    type: TextType;
  }
  let { closeUp, row, viewport, terms, type }: Props = $props();

  /** A band pales with the share of its letters that differ, yet a single edit shows. */
  const SHADES = [
    { upTo: 0.03, opacity: 0.35 },
    { upTo: 0.1, opacity: 0.45 },
    { upTo: Infinity, opacity: 0.6 },
  ];
  const TOP = -BAND_HEIGHT / 2;

  const isInView = (place: number): boolean =>
    viewport.shows({ from: place, to: place + closeUp.bin });
  const spelled = $derived(
    viewport.showsLetters &&
      row.letters
        ?.map((letter, i) => ({ letter, place: closeUp.from + i }))
        .filter(({ letter, place }) => letter !== '' && isInView(place)),
  );
  const shaded = $derived.by(() => {
    const paths = SHADES.map(() => '');
    const width = Math.max(1, closeUp.bin * viewport.scale).toFixed(1);
    for (const [place, edits] of row.edits) {
      if (!isInView(place)) continue;
      const shade = SHADES.findIndex(({ upTo }) => edits / closeUp.bin <= upTo);
      paths[shade] += `M${viewport.x(place)},${TOP + 2}h${width}v${BAND_HEIGHT - 4}h-${width}z`;
    }
    return paths;
  });
</script>

<g>
  {#if spelled}
    {#each row.changed?.filter(({ place }) => isInView(place)) ?? [] as { place, source } (place)}
      <rect
        x={viewport.x(place)}
        y={TOP - 1}
        width={viewport.scale}
        height={BAND_HEIGHT + 2}
        rx="2"
        fill="var(--paper)"
        stroke={type === 'text'
          ? 'var(--ink)'
          : letterColour(row.letters?.[place - closeUp.from] ?? '', type)}
        stroke-width="2"
        data-tip={changeTip(place, source, terms)}
      />
    {/each}
    {#each row.gaps?.filter(isInView) ?? [] as place (place)}
      <path
        d="M{viewport.x(place) - 3},{TOP - 2}h6m-3,0v{BAND_HEIGHT + 4}m-3,0h6"
        fill="none"
        stroke="var(--ink)"
        stroke-width="1.5"
        data-tip={gapTip(place, terms)}
      />
    {/each}
    <text
      class="mono"
      x={spelled.map(({ place }) => viewport.x(place + 0.5)).join(' ')}
      y="4"
      text-anchor="middle"
    >
      {printable(spelled.map(({ letter }) => letter).join(''))}
    </text>
  {:else}
    {#each shaded as d, i (i)}
      {#if d}<path
          {d}
          pointer-events="none"
          fill="var(--paper)"
          fill-opacity={SHADES[i].opacity}
        />{/if}
    {/each}
  {/if}
</g>
