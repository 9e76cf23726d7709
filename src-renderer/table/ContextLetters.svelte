<script lang="ts">
  import type { TextType } from '../../src-main/engine/letters.ts';
  import type { Context } from '../../src-main/collection/querying/types.ts';
  import { letterSeries } from '../colours.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { PARTS, pieces, type Part, type Span } from './pieces.ts';

  let {
    context,
    reference,
    spans,
    type,
    edges,
  }: {
    context: Context;
    reference?: Context;
    spans: Record<Part, Span>;
    type: TextType;
    /** Whether a short flank means that the record ends. */
    edges: boolean;
  } = $props();

  function tintOf(letter: string): string {
    const series = letterSeries(letter, type);
    return series < 0 ? '' : `series${series}`;
  }
</script>

<span class="letters mono {type}">
  {#each PARTS as part (part)}
    <span class="part {part}" style:--letters={spans[part][1] - spans[part][0]}>
      <bdi>
        {#each pieces(context, reference, part, spans[part], type).filter(({ look }) => look !== 'edge' || (edges && part !== 'match')) as { text, look, mismatch }, i (i)}
          <span
            class="{look} {look === 'same' ? '' : tintOf(text)}"
            class:mismatch
            title={look === 'edge'
              ? 'The record ends here'
              : mismatch
                ? 'Does not match the pattern'
                : undefined}
          >
            {printable(text)}
          </span>
        {/each}
      </bdi>
    </span>
  {/each}
</span>

<style>
  .letters {
    display: flex;
    gap: 6px;
    line-height: 20px;
    --colour: var(--other);
  }
  .part {
    flex: none;
    display: flex;
    width: calc(var(--letters) * var(--letter));
    min-width: min(var(--letters) * 6ch, var(--least));
    overflow: hidden;
  }
  bdi {
    flex: none;
    white-space: pre;
  }
  /* As tall as the line. Boxes of their own would be too, but take longer to lay out. */
  .letters:not(.text) bdi span:not(.edge) {
    padding-block: 1.5px;
  }
  .left {
    justify-content: flex-end;
  }
  .match {
    width: auto;
    min-width: max(var(--letters) * var(--letter), var(--least));
    justify-content: center;
    font-weight: 650;
  }
  .same {
    color: var(--muted);
    font-weight: 300;
  }
  .match .same {
    color: var(--ink);
    font-weight: 450;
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
  :not(.text) > .part .plain {
    background: color-mix(in srgb, var(--colour) 26%, transparent);
  }
  :not(.text) > .part .differs {
    border-radius: 2px;
    background: color-mix(in srgb, var(--colour) 52%, var(--paper));
    font-weight: 750;
  }
  .text .differs {
    font-weight: 450;
  }
  .text .match {
    border-radius: 3px;
    background: var(--warning);
  }
  .mismatch {
    box-shadow: inset 0 -3px var(--danger);
  }
  .edge {
    display: inline-block;
    height: 20px;
    vertical-align: top;
    width: 1ch;
    background: linear-gradient(var(--ink), var(--ink)) center / 3px 14px no-repeat;
  }
</style>
