<script lang="ts">
  import type { TextType } from '../../src-main/engine/letters.ts';
  import type { Context } from '../../src-main/collection/querying/types.ts';
  import { letterColour } from '../colours.ts';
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
</script>

<span class="letters mono {type}">
  {#each PARTS as part (part)}
    <span class="part {part}" style:--letters={spans[part][1] - spans[part][0]}>
      <bdi>
        {#each pieces(context, reference, part, spans[part], type).filter(({ look }) => look !== 'edge' || (edges && part !== 'match')) as { text, look, mismatch }, i (i)}
          <span
            class={look}
            class:mismatch
            style:--colour={look === 'same' ? undefined : letterColour(text, type)}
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
    display: flex;
    white-space: pre;
  }
  /* Pieces that stood apart would come in the wrong order in a right-to-left script. */
  .text bdi {
    display: block;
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
