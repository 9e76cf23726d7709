<script lang="ts">
  import type { Argument } from '../../src-main/service/api.ts';
  import { nearnessOptions } from '../../src-main/common/nearness.ts';
  import { capitalised, counted } from '../../src-main/common/words.ts';
  import { tellingFirst } from '../format.ts';
  import { call } from '../service/call.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { search } from '../state/search.svelte.ts';
  import Modal from './Modal.svelte';

  type Job = Argument<'exportResult'>;

  const TABLES = { csv: 'CSV', tsv: 'TSV', xlsx: 'Excel report (.xlsx)', jsonl: 'JSON Lines' };
  const CONTENTS = {
    contexts: { label: 'Distinct contexts', formats: { ...TABLES, fasta: 'FASTA' } },
    occurrences: { label: 'Every occurrence', formats: { ...TABLES, bed: 'BED' } },
    absent: { label: `${capitalised(search.unit)}s without the pattern`, formats: TABLES },
    lineage: { label: 'Lineage', formats: { html: 'Web page (.html)', ...TABLES } },
  };
  const offered = Object.entries(CONTENTS).filter(
    ([name]) => name !== 'lineage' || search.views.includes(name),
  );

  const panel = search.view === 'panel' ? search.panel : undefined;
  const patterns = panel?.patterns ?? [{ pattern: search.pattern }];
  let content = $state<Job['content']>(
    search.view === 'absent' || search.view === 'lineage' ? search.view : 'contexts',
  );
  let format = $state<Job['format']>(search.view === 'lineage' ? 'html' : 'csv');
  let groupBy = $state<string>();
  let withFields = $state(false);
  const fields = tellingFirst(search.item?.info?.fields ?? []);

  async function accept(): Promise<'stay' | undefined> {
    const { collection, asked, result } = search;
    // A short pattern may have been allowed less than was asked.
    const options = panel || !result ? asked : { ...asked, ...nearnessOptions(result.nearness) };
    if (collection === null) return;
    const { saved, notices } = await call('exportResult', {
      collection,
      patterns,
      options,
      content,
      format,
      groupBy,
      fields: withFields && content !== 'contexts' && format !== 'bed' ? fields : undefined,
    });
    if (saved === null) return 'stay';
    messages.tell([`Exported ${saved}.`, ...notices].join(' '));
  }
</script>

<Modal title="Export" action="Export…" {accept} stop={() => call('cancelExport', {})}>
  {#snippet children(working)}
    <label class="field">
      Content
      <select
        bind:value={content}
        onchange={() => format in CONTENTS[content].formats || (format = 'csv')}
      >
        {#each offered as [value, { label }] (value)}<option {value}>
            {label}
          </option>{/each}
      </select>
    </label>
    <label class="field">
      Format
      <select bind:value={format}>
        {#each Object.entries(CONTENTS[content].formats) as [value, label] (value)}<option {value}>
            {label}
          </option>{/each}
      </select>
    </label>
    {#if content === 'contexts'}
      <label class="field">
        One row for each context and
        <select bind:value={groupBy}>
          <option value={undefined}>nothing else</option>
          {#each fields as field (field)}<option>{field}</option>{/each}
        </select>
      </label>
    {:else if format !== 'bed' && content !== 'lineage'}
      <label><input type="checkbox" bind:checked={withFields} />Add the metadata as columns</label>
    {/if}
    <p class="muted">
      The whole result{patterns.length > 1 ? ` of ${counted(patterns.length, 'pattern')}` : ''} is written,
      however the table is sorted or filtered.
    </p>
    {#if working}<progress aria-label="Exporting"></progress>{/if}
  {/snippet}
</Modal>
