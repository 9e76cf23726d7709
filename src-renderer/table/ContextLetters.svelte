<script lang="ts">
  import type { Side } from '../../src-main/analysis/exploration/types.ts';
  import type { Context } from '../../src-main/collection/querying/types.ts';
  import type { Result } from '../state/search.svelte.ts';
  import { sequenceFlankPieces, textFlankPieces } from './flankPieces.ts';
  import FoldedMatch from './FoldedMatch.svelte';
  import Letters from './Letters.svelte';
  import { patternPieces, sequenceMatchPieces, textMatchPieces } from './matchPieces.ts';
  import { PARTS, type Part, type Piece, type Span } from './pieces.ts';

  interface Props {
    result: Result;
    /** Without one, the pattern is shown. */
    context?: Context;
    /** What the flanks are set against. */
    reference?: Context;
    spans: Record<Part, Span>;
    /** The width of a folded match, in letters. */
    foldedTo?: number;
  }
  let { result, context, reference, spans, foldedTo }: Props = $props();

  const { type } = $derived(result.info);

  function flank(side: Side): Piece[] {
    if (!context) return [];
    const { line, [side]: asked } = result.query.options;
    if (type !== 'text')
      return sequenceFlankPieces(context[side], reference?.[side], spans[side], {
        side,
        type,
        asked,
      });
    // Where a flank ends with its line, a short one says nothing of the record.
    return textFlankPieces(context[side], reference?.[side], spans[side], side).filter(
      ({ look }) => look !== 'edge' || !line,
    );
  }

  function match(): Piece[] {
    if (!context) return patternPieces(result.patternLetters, spans.match);
    return type === 'text'
      ? textMatchPieces(context, spans.match)
      : sequenceMatchPieces(context, result.patternLetters, spans.match, type);
  }
</script>

<span class="letters mono {type}">
  {#each PARTS as part (part)}
    <span class="part {part}" style:--letters={spans[part][1] - spans[part][0]}>
      {#if part === 'match' && context && foldedTo !== undefined}
        <FoldedMatch {result} changes={context.changes} letters={foldedTo} />
      {:else}
        <Letters pieces={part === 'match' ? match() : flank(part)} {type} />
      {/if}
    </span>
  {/each}
</span>

<style>
  .letters {
    display: flex;
    gap: 6px;
    line-height: 20px;
    white-space: pre;
  }
  /* Only sideways, since a mark's note stands above the letters. */
  .part {
    flex: none;
    display: flex;
    width: calc(var(--letters) * var(--letter));
    min-width: min(var(--letters) * 6ch, var(--least));
    overflow-x: clip;
    --same-colour: var(--muted);
    --same-weight: 300;
  }
  .left {
    justify-content: flex-end;
  }
  .match {
    justify-content: center;
    font-weight: 650;
    --same-colour: var(--ink);
    --same-weight: 450;
  }
  :not(.text) > .match:has(> :global(bdi)) {
    overflow: visible;
  }
  .text .match:has(> :global(bdi)) {
    width: auto;
    min-width: max(var(--letters) * var(--letter), var(--least));
    border-radius: 3px;
    background: var(--warning);
  }
</style>
