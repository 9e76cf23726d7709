<script lang="ts">
  import type { AssayRows } from '../../src-main/common/assays.ts';
  import { counted } from '../../src-main/common/words.ts';
  import Modal from '../dialogs/Modal.svelte';
  import { tellingFirst } from '../format.ts';
  import { call } from '../service/call.ts';
  import { assays } from '../state/assays.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { search } from '../state/search.svelte.ts';
  import { fieldAxis } from './settings.svelte.ts';

  const FORMATS = {
    html: 'Report to read or print (.html)',
    xlsx: 'Workbook with every kind of row (.xlsx)',
    csv: 'CSV',
    tsv: 'TSV',
    jsonl: 'JSON Lines',
  };
  const ROWS: Record<AssayRows, string> = {
    summary: 'Summary: the verdicts of each assay',
    samples: 'Samples: a verdict for each',
    oligos: 'Oligos, with suggestions',
    variants: 'Variants of each oligo',
    products: 'Distinct products',
  };

  const inView = assays.result && fieldAxis(assays.result);
  let format = $state<keyof typeof FORMATS>('html');
  let rows = $state<AssayRows>('summary');
  let groupBy = $state(inView?.by === 'field' ? inView.field : undefined);
  const isWhole = $derived(format === 'html' || format === 'xlsx');
  const hasGroups = $derived(isWhole || rows === 'summary');

  async function accept(): Promise<'stay' | undefined> {
    if (!assays.question) return;
    const job = {
      format,
      notices: assays.notices,
      rows: isWhole ? 'summary' : rows,
      groupBy: hasGroups ? groupBy : undefined,
    };
    const { saved, notices } = await call('exportAssays', { ...assays.question, ...job });
    if (saved === null) return 'stay';
    messages.tell([`Exported ${saved}.`, ...notices].join(' '));
  }
</script>

<Modal
  title="Export {counted(assays.list.length, 'assay')}"
  action="Export…"
  {accept}
  stop={() => call('cancelExport', {})}
>
  {#snippet children(working)}
    <label class="field">
      Format
      <select bind:value={format}>
        {#each Object.entries(FORMATS) as [value, label] (value)}<option {value}>
            {label}
          </option>{/each}
      </select>
    </label>
    {#if !isWhole}
      <label class="field">
        Rows
        <select bind:value={rows}>
          {#each Object.entries(ROWS) as [value, label] (value)}<option {value}>
              {label}
            </option>{/each}
        </select>
      </label>
    {/if}
    {#if hasGroups}
      <label class="field">
        Divide the verdicts by
        <select bind:value={groupBy}>
          <option value={undefined}>no field</option>
          {#each tellingFirst(search.item?.info?.fields ?? []) as field (field)}<option>
              {field}
            </option>{/each}
        </select>
      </label>
    {/if}
    {#if assays.trials.length > 0}
      <p>The suggestion that you are trying is written, and not the oligo that it replaces.</p>
    {/if}
    {#if working}<progress aria-label="Exporting"></progress>{/if}
  {/snippet}
</Modal>
