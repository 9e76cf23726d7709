<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { ContextRow } from '../../src-main/analysis/exploration/types.ts';
  import { capitalised, grouped, percent } from '../../src-main/common/words.ts';
  import { dayOf } from '../../src-main/common/commits.ts';
  import { LONGEST_SHORT_FLANK } from '../../src-main/common/flankChanges.ts';
  import { allowsChanges } from '../../src-main/common/nearness.ts';
  import { unitOf } from '../format.ts';
  import ChangeNames from '../parts/ChangeNames.svelte';
  import { search, type Result } from '../state/search.svelte.ts';
  import { columnsThatFit } from './columns.ts';
  import ContextLetters from './ContextLetters.svelte';
  import FlankNames from './FlankNames.svelte';
  import { foldedLetters, isFolded } from './folding.ts';
  import { PARTS, placeName, spansInView, type Part } from './pieces.ts';
  import RowGrid from './RowGrid.svelte';
  import SortHeading from './SortHeading.svelte';

  /** In pixels: of a monospaced letter, and of one in an East Asian script. */
  const LETTER_WIDTHS = { narrow: 7.8, wide: 13 };
  const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/u;
  /** The width of a part's heading. */
  const LEAST_LETTERS = 6;
  const GAPS_WIDTH = 12;
  /** Room for the rows that are still being counted, so that no column moves when they come. */
  const LARGE_RANK_DIGITS = 7;
  /** In pixels: the columns that are always there, and the one that names the flanks' changes. */
  const WIDTHS = { fixed: 190, flanks: 190 };
  const CHANGES_COLUMNS = { narrow: { width: 95, letters: 12 }, wide: { width: 130, letters: 17 } };
  /** Other columns give way until so many letters are in view. */
  const WANTED_LETTERS = 60;
  const CHANGES = {
    sort: 'changes',
    label: 'Changes',
    title: 'Sort by the number of edits',
  } as const;

  let { result }: { result: Result } = $props();

  let gridWidth = $state(0);
  let lettersWidth = $state(0);

  const { type, date_field } = $derived(result.info);
  const { options } = $derived(result.query);
  const { contexts, whole, longest } = $derived(result.totals);
  const folded = $derived(isFolded(result, search.folded));
  const namesChanges = $derived(allowsChanges(options) && !folded);
  const changes = $derived(CHANGES_COLUMNS[options.mismatches > 0 ? 'narrow' : 'wide']);
  // Long flanks mostly differ out of view.
  const namesFlanks = $derived(
    type !== 'text' && Math.max(options.left, options.right) > LONGEST_SHORT_FLANK,
  );
  const reference = $derived(search.pinned ?? result.top ?? undefined);

  const letterWidth = $derived(
    LETTER_WIDTHS[
      type === 'text' &&
      result.page.rows.some(({ left, match, right }) => WIDE.test(left + match + right))
        ? 'wide'
        : 'narrow'
    ],
  );
  const width = $derived(Math.max(0, Math.floor((lettersWidth - GAPS_WIDTH) / letterWidth)));
  const foldedTo = $derived(folded ? foldedLetters(width) : undefined);
  const matchLetters = $derived(type === 'text' ? longest.match : result.patternLength);
  const lengths = $derived({ ...longest, match: foldedTo ?? matchLetters });
  const columns = $derived.by(() => {
    const named = Number(namesChanges) * changes.width + Number(namesFlanks) * WIDTHS.flanks;
    const letters = Math.min(WANTED_LETTERS, longest.left + matchLetters + longest.right);
    const has = { share: true, strands: type === 'dna', dates: date_field !== null };
    return columnsThatFit(
      (['share', 'strands', 'dates'] as const).filter((column) => has[column]),
      named > 0 || folded ? gridWidth - WIDTHS.fixed - named - letters * letterWidth : Infinity,
    );
  });
  const mostOffset = $derived(Math.max(0, lengths.left + lengths.match + lengths.right - width));
  const roomyWidth = $derived(
    PARTS.reduce((sum, part) => sum + Math.max(lengths[part], LEAST_LETTERS), 0),
  );
  const isRoomy = $derived(roomyWidth <= width);
  const withinFlanks = (offset: number): number =>
    Math.max(0, Math.min(mostOffset, Math.round(offset)));
  const centred = $derived(withinFlanks(lengths.left - Math.max(0, width - lengths.match) / 2));
  let offset = $derived(centred);
  const spans = $derived(spansInView(lengths, offset, width));
  const style = $derived(
    [
      `--least: ${isRoomy ? LEAST_LETTERS : 0}ch`,
      `--letter: ${letterWidth}px`,
      `--most: ${(roomyWidth + 4) * letterWidth + GAPS_WIDTH}px`,
      `--changes: ${changes.width - 10}px`,
      `--flanks: ${WIDTHS.flanks - 10}px`,
      `--rank: ${Math.max(result.isLarge ? LARGE_RANK_DIGITS : 0, grouped(contexts).length)}ch`,
      `--count: ${Math.max(5, grouped(result.top?.count ?? 0).length)}ch`,
    ].join(';'),
  );

  function heading(part: Part): ComponentProps<typeof SortHeading> {
    if (part === 'match')
      return folded ? { ...CHANGES, label: 'Match' } : { sort: part, label: 'Match' };
    return { sort: part, label: capitalised(part), title: 'Sort by the letters nearest the match' };
  }

  function onkey(key: string, row: ContextRow | undefined): boolean {
    if (key === 'ArrowLeft' || key === 'ArrowRight')
      offset = withinFlanks(offset + (key === 'ArrowLeft' ? -10 : 10));
    else if (key === 'p') search.pinned = row;
    else return false;
    return true;
  }
</script>

{#snippet pattern()}
  <span class="rank"></span>
  <span class="context pattern" style:width="{lettersWidth}px">
    <ContextLetters {result} {spans} />
  </span>
  <span class="changes muted">the pattern</span>
{/snippet}

<RowGrid
  bind:width={gridWidth}
  subhead={namesChanges && type !== 'text' ? pattern : undefined}
  {result}
  rowHeight={26}
  {style}
  {onkey}
  onwheel={({ deltaX }) => (offset = withinFlanks(offset + deltaX / letterWidth))}
>
  {#snippet head()}
    <span class="rank muted" role="columnheader">#</span>
    <span class="context mono" role="columnheader" bind:clientWidth={lettersWidth}>
      {#each PARTS as part (part)}
        {@const letters = spans[part][1] - spans[part][0]}
        <span
          class={part}
          style:width="{letters * letterWidth}px"
          style:min-width={letters > 0 ? 'var(--least)' : undefined}
        >
          {#if letters >= LEAST_LETTERS || (letters > 0 && isRoomy)}<SortHeading
              {...heading(part)}
            />{/if}
        </span>
      {/each}
    </span>
    {#if namesChanges}<span class="changes" role="columnheader">
        <SortHeading {...CHANGES} />
      </span>{/if}
    {#if namesFlanks}<span class="apart muted" role="columnheader">
        Flanks against #{(reference?.row ?? 0) + 1}
      </span>{/if}
    <span class="count" role="columnheader"><SortHeading sort="count" label="Count" /></span>
    {#if columns.includes('share')}<span class="share muted" role="columnheader">Share</span>{/if}
    <span class="records" role="columnheader">
      <SortHeading sort="records" label="{capitalised(unitOf(result.query.options))}s" />
    </span>
    {#if columns.includes('strands')}<span class="strands" role="columnheader">
        <SortHeading
          sort="minus"
          label="+ / −"
          title="Occurrences on the plus and the minus strand"
        />
      </span>{/if}
    {#if columns.includes('dates')}
      <span class="date" role="columnheader"><SortHeading sort="firstDate" label="First" /></span>
      <span class="date" role="columnheader"><SortHeading sort="lastDate" label="Last" /></span>
    {/if}
  {/snippet}
  {#snippet cells(row, figures)}
    <span class="rank muted" role="gridcell">{grouped(row.row + 1)}</span>
    <span class="context" role="gridcell">
      <ContextLetters
        context={row}
        reference={row.row === reference?.row ? undefined : reference}
        {spans}
        {result}
        {foldedTo}
      />
    </span>
    {#if namesChanges}<span class="changes" role="gridcell">
        <ChangeNames changes={row.changes} {type} room={changes.letters} />
      </span>{/if}
    {#if namesFlanks && reference && type !== 'text'}
      <span class="apart clip" role="gridcell">
        {#if row.row === reference.row}<span class="muted">reference</span>
        {:else}<FlankNames context={row} {reference} {type} asked={options} />{/if}
      </span>
    {/if}
    <span class="count" role="gridcell">{grouped(row.count)}</span>
    {#if columns.includes('share')}<span
        class="share"
        role="gridcell"
        title={whole === null ? undefined : percent(row.count, whole)}
      >
        {#if whole === null}…{:else}
          <span class="bar" style:width="{(100 * row.count) / whole}%"></span>
          <span class="unseen">{percent(row.count, whole)}</span>
        {/if}
      </span>{/if}
    <span class="records" role="gridcell">{figures ? grouped(figures.samples) : '…'}</span>
    {#if columns.includes('strands')}<span class="strands muted clip" role="gridcell">
        {grouped(row.plus)} / {grouped(row.minus)}
      </span>{/if}
    {#if columns.includes('dates')}
      <span class="date muted" role="gridcell">{dayOf(figures?.firstDate ?? '')}</span>
      <span class="date muted" role="gridcell">{dayOf(figures?.lastDate ?? '')}</span>
    {/if}
  {/snippet}
</RowGrid>
{#if mostOffset > 0 && width > 0}
  <div class="line flanks muted">
    <span>
      Showing {placeName(offset, lengths, matchLetters)} to {placeName(
        offset + width - 1,
        lengths,
        matchLetters,
      )}
    </span>
    <input
      class="grow"
      type="range"
      aria-label="Scroll the flanks"
      max={mostOffset}
      bind:value={offset}
    />
    <button class="quiet" onclick={() => (offset = centred)}>Centre</button>
  </div>
{/if}

<style>
  span.context {
    flex: 1;
    min-width: 0;
    max-width: var(--most);
    display: flex;
    gap: 6px;
    overflow-x: clip;
  }
  span.pattern {
    flex: none;
  }
  .changes {
    width: var(--changes);
  }
  .apart {
    width: var(--flanks);
  }
  .rank,
  .count,
  .records,
  .strands,
  .left {
    text-align: right;
    white-space: nowrap;
  }
  .match {
    text-align: center;
  }
  .rank,
  .changes,
  .apart,
  .share,
  .strands,
  .date {
    font-size: 12px;
  }
  .rank {
    width: var(--rank);
    min-width: 18px;
  }
  .count {
    width: calc(var(--count) + 6px);
  }
  .share {
    width: clamp(50px, 5vw, 140px);
  }
  .bar {
    display: block;
    min-width: 1px;
    height: 10px;
    border-radius: 1px;
    background: var(--bar);
  }
  .records {
    width: 62px;
  }
  .strands {
    width: calc(2 * var(--count) + 8px);
    padding-right: 6px;
  }
  .date {
    width: 76px;
    white-space: nowrap;
  }
  .flanks {
    padding: 2px 8px 2px 14px;
    border-top: 1px solid var(--line);
    font-size: 12px;
  }
  .flanks span {
    min-width: 220px;
  }
</style>
