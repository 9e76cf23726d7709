<script lang="ts">
  import { printable } from '../../src-main/common/printable.ts';
  import type { TextType } from '../../src-main/engine/letters.ts';
  import { letterSeries } from '../colours.ts';
  import type { Piece } from './pieces.ts';

  let { pieces, type }: { pieces: Piece[]; type: TextType } = $props();

  function tintOf({ text, look }: Piece): string {
    const series = look === 'same' || text === '' ? -1 : letterSeries(text, type);
    return series < 0 ? '' : `series${series}`;
  }
</script>

<bdi class={type === 'text' ? 'text' : 'sequence'}>
  {#each pieces as piece, i (i)}
    <span class="{piece.look} {tintOf(piece)}" title={piece.title} data-note={piece.note}>
      {printable(piece.text)}
    </span>
  {/each}
</bdi>

<style>
  bdi {
    flex: none;
    --colour: var(--other);
  }
  /* As tall as the line. Boxes of their own would be too, but take longer to lay out. */
  .sequence span:not(.edge) {
    padding-block: 1.5px;
  }
  .same {
    color: var(--same-colour, inherit);
    font-weight: var(--same-weight, inherit);
  }
  /* Classes, and no style of a letter's own, so that a thousand letters share a few computed styles. */
  .series0 {
    --colour: var(--series-0);
  }
  .series1 {
    --colour: var(--series-1);
  }
  .series2 {
    --colour: var(--series-2);
  }
  .series3 {
    --colour: var(--series-3);
  }
  .series4 {
    --colour: var(--series-4);
  }
  .series5 {
    --colour: var(--series-5);
  }
  .sequence .plain {
    background: color-mix(in srgb, var(--colour) 26%, transparent);
  }
  .sequence :is(.differs, .changed) {
    border-radius: 2px;
    background: color-mix(in srgb, var(--colour) 52%, var(--paper));
    font-weight: 750;
  }
  .text .differs {
    font-weight: 450;
  }
  .changed,
  .gap {
    box-shadow: inset 0 -3px var(--danger);
  }
  .gap {
    background: var(--removed);
    color: var(--danger);
    font-weight: 750;
  }
  .unknown {
    background: var(--hover);
    color: var(--muted);
    font-weight: 300;
  }
  .edge {
    display: inline-block;
    height: 20px;
    vertical-align: top;
    width: 1ch;
    background: linear-gradient(var(--ink), var(--ink)) center / 3px 14px no-repeat;
  }
  /* A mark between two letters. Its margins cancel its width, which is there for the pointer. */
  .cut {
    position: relative;
    margin-inline: -3px;
    padding-inline: 3px;
    background: linear-gradient(var(--danger), var(--danger)) center / 2px 100% no-repeat;
  }
  .cut[data-note]::after {
    content: attr(data-note);
    position: absolute;
    top: -4px;
    left: 50%;
    translate: -50%;
    padding: 0 2px;
    border-radius: 2px;
    background: var(--danger);
    color: var(--paper);
    font-size: 9px;
    font-weight: 700;
    line-height: 9px;
  }
</style>
