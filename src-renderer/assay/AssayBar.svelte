<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import X from '@lucide/svelte/icons/x';
  import type { CollectionInfo } from '../../src-main/collection/querying/types.ts';
  import { ROLES } from '../../src-main/common/assays.ts';
  import { LIMITS } from '../../src-main/common/limits.ts';
  import { counted } from '../../src-main/common/words.ts';
  import Modal from '../dialogs/Modal.svelte';
  import { tellingFirst } from '../format.ts';
  import IconButton from '../parts/IconButton.svelte';
  import CountBy from '../search/CountBy.svelte';
  import Filters from '../search/Filters.svelte';
  import { assays } from '../state/assays.svelte.ts';
  import NumberField from './NumberField.svelte';
  import OligoFields from './OligoFields.svelte';
  import { openAssayFile, openPasted } from './reading.ts';

  /** A fifth of an oligo of 100 letters. */
  const MOST_EDITS = 20;
  const EXAMPLE =
    'N1-F  GACCCCAAAATCAGCGAAAT\nN1-R  TCTGGTTACTGCCAGTTGAATCTG\nN1-P  FAM-ACCCCGCATTACGTTTGGTGGACC-BHQ1';

  let { collection, info }: { collection: number; info: CollectionInfo } = $props();

  const fields = $derived(tellingFirst(info.fields));
  const { list } = $derived(assays);
  const oligos = $derived(list.flatMap((assay) => ROLES.flatMap((role) => assay[role])));
  const fitsFields = $derived(
    list.length <= 1 && list.every((assay) => ROLES.every((role) => assay[role].length <= 1)),
  );
  let pasted = $state<string>();
</script>

<div class="bar" role="group" aria-label="Assays to check">
  {#if fitsFields}<OligoFields {collection} assay={list[0]} />{/if}
  <div class="line">
    {#if !fitsFields}
      <span class="set">
        <strong
          class="clip"
          title="{assays.name}: {counted(list.length, 'assay')}, {counted(oligos.length, 'oligo')}"
        >
          {assays.name}
        </strong>
        <IconButton icon={X} label="Close these assays" onclick={() => assays.close()} />
      </span>
    {/if}
    <span class="sources">
      <button
        title="A primer scheme or any list of named oligos"
        onclick={() => openAssayFile(collection)}
      >
        <FolderOpen />Open file…
      </button>
      <button onclick={() => (pasted = '')}><ClipboardPaste />Paste…</button>
    </span>
    <NumberField
      label="Edits"
      title="The most changes with which a site is still found, up to a fifth of its oligo"
      least={0}
      most={MOST_EDITS}
      bind:value={assays.edits}
    />
    <NumberField
      label="Longest product"
      title="In letters, from 5′ end to 5′ end"
      least={1}
      most={LIMITS.contextLetters}
      bind:value={assays.maxLength}
    />
    <CountBy {fields} />
    {#if fields.length > 0}<Filters {collection} {fields} bind:where={assays.where} />{/if}
  </div>
</div>
{#if pasted !== undefined}
  <Modal
    title="Paste assays"
    action="Check"
    ready={pasted.trim() !== ''}
    accept={() => openPasted(collection, pasted ?? '')}
    close={() => (pasted = undefined)}
  >
    <label class="field">
      Oligos with their names, or rows from a spreadsheet
      <textarea class="mono" rows="9" spellcheck="false" placeholder={EXAMPLE} bind:value={pasted}
      ></textarea>
    </label>
    <p class="muted">
      Pairs are found from columns, or from names that end in _LEFT and _RIGHT, or -F, -R and -P.
    </p>
  </Modal>
{/if}

<style>
  .bar {
    flex: none;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 0 14px 8px;
    border-bottom: 1px solid var(--line);
  }
  .line {
    flex-wrap: wrap;
    gap: 6px 10px;
  }
  .set,
  .sources {
    display: flex;
    align-items: center;
    gap: 6px;
    white-space: nowrap;
  }
  .set {
    max-width: min(100%, 330px);
    padding-left: 10px;
    border-radius: 6px;
    background: var(--selected);
  }
  @media (width < 1100px) {
    .line {
      column-gap: 8px;
    }
    .line > :global(label > select) {
      width: 92px;
    }
    .sources :global(svg) {
      display: none;
    }
  }
</style>
