<script lang="ts">
  import AssayExport from '../assay/AssayExport.svelte';
  import SaveSetDialog from '../saved/SaveSetDialog.svelte';
  import { assays } from '../state/assays.svelte.ts';
  import { chooser } from '../state/chooser.svelte.ts';
  import { shell } from '../state/shell.svelte.ts';
  import ExportDialog from './ExportDialog.svelte';
  import ImportDialog from './import/ImportDialog.svelte';
  import Modal from './Modal.svelte';
  import SaveDialog from './SaveDialog.svelte';
  import ServerFiles from './ServerFiles.svelte';

  const dialog = $derived(shell.dialog);
  let name = $derived(dialog?.kind === 'name' ? dialog.name : '');
</script>

{#if dialog?.kind === 'name'}
  <Modal
    title={dialog.title}
    action="Save"
    ready={name.trim() !== ''}
    accept={() => dialog.accept(name)}
  >
    <label class="field">Name<input bind:value={name} /></label>
  </Modal>
{:else if dialog?.kind === 'confirm'}
  <Modal title={dialog.title} action="Remove" danger accept={dialog.accept}>
    <p>{dialog.text}</p>
  </Modal>
{:else if dialog?.kind === 'import'}
  <ImportDialog initial={dialog} />
{:else if dialog?.kind === 'save'}
  <SaveDialog initial={dialog} />
{:else if dialog?.kind === 'saveSet'}
  <SaveSetDialog initial={dialog} />
{:else if dialog?.kind === 'export'}
  {#if assays.shown}<AssayExport />{:else}<ExportDialog />{/if}
{/if}
{#if chooser.open}<ServerFiles {...chooser.open} />{/if}
