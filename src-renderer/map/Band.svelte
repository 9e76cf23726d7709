<script lang="ts">
  import type { MapRow } from '../../src-main/analysis/genes/types.ts';
  import { counted } from '../../src-main/common/words.ts';
  import { LABEL_LETTER } from '../charts/marks.ts';
  import { BAND_HEIGHT, SIDES } from './layout.ts';
  import { BAND_FILLS, type BandKind } from './palette.ts';
  import type { Span, Viewport } from './viewport.ts';
  import { matchTip, rowName, stretchTip, type Terms } from './wording.ts';

  let { row, viewport, terms }: { row: MapRow; viewport: Viewport; terms: Terms } = $props();

  const HALF = BAND_HEIGHT / 2;

  const pieces = $derived<(Span & { kind: BandKind; tip: string; kin?: number })[]>([
    ...row.stretches.map((stretch) => ({ ...stretch, tip: stretchTip(stretch, terms) })),
    { kind: 'match', from: 0, to: terms.matchLength, tip: matchTip(row) },
  ]);
  const xAt = (side: 'left' | 'right', distance: number): number =>
    viewport.x(side === 'left' ? -distance : terms.matchLength + distance);
</script>

{#each pieces as piece (`${piece.kind} ${piece.from}`)}
  {#if viewport.shows(piece)}
    {@const x = viewport.x(piece.from)}
    {@const width = Math.max(piece.kind === 'match' ? 2 : 0.6, viewport.x(piece.to) - x)}
    {@const isThin = piece.kind === 'unrelated' && !viewport.showsLetters}
    {@const half = isThin ? 2 : piece.kind === 'uncompared' ? HALF - 0.5 : HALF}
    <g data-kind={piece.kind} data-tip={piece.tip}>
      {#if isThin}<rect {x} y={-HALF} {width} height={BAND_HEIGHT} fill="transparent" />{/if}
      <rect
        {x}
        y={-half}
        {width}
        height={2 * half}
        fill={BAND_FILLS[piece.kind]}
        fill-opacity={viewport.showsLetters ? 0.3 : undefined}
        stroke={piece.kind === 'uncompared' ? 'var(--outline)' : undefined}
      />
      {#if piece.kin !== undefined && !viewport.showsLetters}
        {@const name = rowName(piece.kin)}
        {@const [left, right] = [Math.max(0, x), Math.min(viewport.width, x + width)]}
        {#if right - left > LABEL_LETTER * name.length}
          <text x={(left + right) / 2} y="3.5" font-size="10" text-anchor="middle">{name}</text>
        {/if}
      {/if}
    </g>
  {/if}
{/each}
{#each SIDES as side (side)}
  {@const { length, isCut, reach } = row.flanks[side]}
  {#if isCut}
    <rect
      x={xAt(side, length) - (side === 'left' ? 3 : 0)}
      y={-HALF - 3}
      width="3"
      height={BAND_HEIGHT + 6}
      fill="var(--danger)"
      data-tip="The record ends {counted(length, 'letter')} to the {side} of the match"
    />
  {/if}
  {#if reach.end === 'parting'}
    <path d="M{xAt(side, reach.length)},{HALF - 1}l4,6h-8z" fill="var(--ink)" />
  {/if}
{/each}
