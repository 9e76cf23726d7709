<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { VList } from 'virtua/svelte';
  import type { PanelRow } from '../../src-main/analysis/records/panel.ts';
  import { counted, grouped, percent, unmatchedNotice } from '../../src-main/common/words.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { PRESENCE_COLOURS } from '../colours.ts';
  import { shortened } from '../format.ts';
  import IconButton from '../parts/IconButton.svelte';
  import Notices from '../parts/Notices.svelte';
  import PanelChanges from '../saved/PanelChanges.svelte';
  import { sets } from '../saved/sets.svelte.ts';
  import SinceLastRun from '../saved/SinceLastRun.svelte';
  import { watchRun } from '../saved/watchRun.svelte.ts';
  import { call } from '../service/call.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { search } from '../state/search.svelte.ts';

  const PATTERNS_AT_ONCE = 40;
  const HIDDEN = { key: 'hidden', heading: 'Hidden', colour: PRESENCE_COLOURS.hidden } as const;
  const hasGaps = $derived(['edits', 'identity'].includes(search.nearness.kind));
  const shares = $derived([
    { key: 'exact', heading: 'Exact', colour: 'var(--series-0)' },
    { key: 'inexact', heading: hasGaps ? 'Changed' : 'Mismatched', colour: 'var(--series-1)' },
    ...(search.options.noAmbiguous ? [HIDDEN] : []),
    { key: 'absent', heading: 'Not found', colour: 'var(--other)' },
  ] as const);

  let {
    collection,
    panel,
    shown,
  }: { collection: number; panel: NonNullable<typeof search.panel>; shown: boolean } = $props();

  let rows = $state.raw<PanelRow[]>([]);
  let worstFirst = $state(false);
  const watched = watchRun('panel');
  const changes = $derived.by(() => {
    const since = watched.run.value?.since?.changes;
    return since?.kind === 'panel' ? since : undefined;
  });
  const worse = $derived(new Set(changes?.worse));
  let known = { patterns: {}, settings: '', rows: [] as PanelRow[] };
  const order = $derived.by(() => {
    const all = [...panel.patterns.keys()];
    return worstFirst
      ? all.sort((a, b) => (rows[a]?.exact ?? 2 ** 53) - (rows[b]?.exact ?? 2 ** 53))
      : all;
  });

  const notices = $derived.by(() => {
    const unmatched = panel.patterns
      .filter(
        (_, i) =>
          rows[i] && !rows[i].problem && rows[i].exact + rows[i].inexact + rows[i].hidden === 0,
      )
      .map(({ name, pattern }) => name ?? pattern);
    return [
      ...(unmatched.length > 0 ? [unmatchedNotice(unmatched)] : []),
      ...(rows.some(({ hidden }) => hidden > 0)
        ? [`Hidden ${search.unit}s have the pattern, but only in contexts with ambiguous letters.`]
        : []),
      ...new Set([...panel.notices, ...rows.flatMap(({ notices }) => notices)]),
    ];
  });

  // Rows are kept while another view is shown, and the work goes on from there.
  $effect(() => {
    const options = $state.snapshot(search.asked);
    const settings = JSON.stringify([options, search.item?.generation]);
    if (known.patterns !== panel.patterns || known.settings !== settings)
      known = { patterns: panel.patterns, settings, rows: [] };
    rows = known.rows;
    let current = shown;
    void (async () => {
      while (current && known.rows.length < panel.patterns.length) {
        const patterns = panel.patterns
          .slice(known.rows.length, known.rows.length + PATTERNS_AT_ONCE)
          .map(({ pattern }) => pattern);
        const next = await call('panelRows', { collection, patterns, options });
        if (current) rows = known.rows = known.rows.concat(next);
      }
    })().catch((error: unknown) => messages.report(error));
    return () => (current = false);
  });

  function open(pattern: string): void {
    search.pattern = pattern;
    search.view = 'table';
  }
</script>

{#if shown}
  <div class="line tools">
    <strong class="clip">{sets.shown?.set?.name ?? panel.name}</strong>
    <span class="muted grow clip">
      {rows.length < panel.patterns.length ? `${grouped(rows.length)} of ` : ''}{counted(
        panel.patterns.length,
        'pattern',
      )}, as shares of the {search.unit}s.
      {search.nearness.kind === 'exact' ? 'Allow mismatches or edits to see near misses.' : ''}
    </span>
    <label><input type="checkbox" bind:checked={worstFirst} />Worst first</label>
    <IconButton icon={X} label="Close the panel" onclick={() => search.closePanel()} />
  </div>
  <SinceLastRun {watched}>
    {#if changes}
      <PanelChanges {changes} names={panel.patterns.map(({ name, pattern }) => name ?? pattern)} />
    {/if}
  </SinceLastRun>
  <Notices {notices} />
  <div class="row head muted" class:hiding={search.options.noAmbiguous}>
    <span>Name</span><span>Pattern</span><span></span>
    {#each shares as { heading, colour } (heading)}<span class="number">
        <i style:background={colour}></i>{heading}
      </span>{/each}
    <span class="number">Contexts</span>
  </div>
  <div class="rows">
    <VList data={order} getKey={(i) => i} itemSize={30} aria-label="Patterns" role="group">
      {#snippet children(i)}
        {@const { pattern, name } = panel.patterns[i]}
        {@const row = rows[i]}
        <button
          class="row quiet"
          class:hiding={search.options.noAmbiguous}
          onclick={() => open(pattern)}
        >
          <span class="line name" title={name}>
            <span class="clip">{name ?? i + 1}</span>
            {#if worse.has(i)}<span class="tag">worse</span>{/if}
          </span>
          <span class="clip mono">{printable(shortened(pattern, 80))}</span>
          {#if row?.problem}
            <span class="error clip problem">{row.problem}</span>
          {:else if row}
            {@const total = row.exact + row.inexact + row.hidden + row.absent}
            <span class="shares">
              {#each shares as { key, colour } (key)}<span
                  style:flex={row[key]}
                  style:background={colour}
                ></span>{/each}
            </span>
            {#each shares as { key } (key)}
              {@const now = percent(row[key], total)}
              {@const earlier = changes?.before[i]}
              {@const was =
                earlier && changes.samplesBefore > 0
                  ? percent(earlier[key], changes.samplesBefore)
                  : now}
              <span class="number" title={counted(row[key], search.unit)}>
                {now}
                {#if was !== now}<small class="muted">was {was}</small>{/if}
              </span>
            {/each}
            <span class="number">{grouped(row.contexts)}{row.complete ? '' : '+'}</span>
          {/if}
        </button>
      {/snippet}
    </VList>
  </div>
{/if}

<style>
  .tools {
    padding: 6px 8px 6px 14px;
  }
  .rows {
    flex: 1;
    min-height: 0;
  }
  .row {
    display: grid;
    grid-template-columns:
      minmax(150px, 1.4fr) minmax(0, 2fr) minmax(0, 0.9fr)
      70px 100px 90px 70px;
    align-items: center;
    gap: 12px;
    width: 100%;
    height: 30px;
    padding: 0 14px;
    border: 0;
    border-radius: 0;
    text-align: left;
  }
  .hiding {
    grid-template-columns:
      minmax(150px, 1.4fr) minmax(0, 2fr) minmax(0, 0.9fr)
      60px 90px 66px 80px 60px;
  }
  .head {
    flex: none;
    border-bottom: 1px solid var(--line);
    font-size: 12px;
  }
  i {
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 5px;
    border-radius: 2px;
  }
  .name {
    min-width: 0;
  }
  .tag {
    border-color: var(--danger);
    color: var(--danger);
  }
  small {
    display: block;
    font-size: 10px;
  }
  .number:has(small) {
    line-height: 1.1;
  }
  .shares {
    display: flex;
    height: 10px;
    border-radius: 2px;
    overflow: hidden;
  }
  .problem {
    grid-column: 3 / -1;
  }
</style>
