<script lang="ts">
  import { untrack } from 'svelte';
  import { describeOptions } from '../../src-main/common/optionWords.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { shortened } from '../format.ts';
  import { search } from '../state/search.svelte.ts';
  import type { Dialog } from '../state/shell.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Modal from './Modal.svelte';

  let { initial }: { initial: Dialog & { kind: 'save' } } = $props();

  const { saved, query: original } = untrack(() => initial);
  const present = search.result?.query;
  let name = $state(saved?.name ?? printable(shortened(original.pattern, 40)));
  let note = $state(saved?.note ?? '');
  let query = $state.raw(original);
</script>

<Modal
  title={saved ? 'Edit the saved query' : 'Save this query'}
  action="Save"
  ready={name.trim() !== ''}
  accept={() => workspace.change('saveQuery', { id: saved?.id, name, note, query })}
>
  <label class="field">Name<input bind:value={name} /></label>
  <label class="field">Note<textarea rows="3" bind:value={note}></textarea></label>
  <label class="field">
    Pattern<input
      class="mono"
      required
      value={query.pattern}
      oninput={({ currentTarget }) => (query = { ...query, pattern: currentTarget.value })}
    />
  </label>
  <div class="line">
    <p class="muted grow">{describeOptions(query.options)}</p>
    {#if present && JSON.stringify(present) !== JSON.stringify(query)}
      <button type="button" onclick={() => (query = present)}>Use the present search</button>
    {/if}
  </div>
</Modal>
