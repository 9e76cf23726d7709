<script lang="ts">
  import { untrack } from 'svelte';
  import { describeOptions } from '../../src-main/common/optionWords.ts';
  import { counted, grouped } from '../../src-main/common/words.ts';
  import type { SetQuestion } from '../../src-main/service/workspace/types.ts';
  import Modal from '../dialogs/Modal.svelte';
  import type { Dialog } from '../state/shell.svelte.ts';
  import { sets } from './sets.svelte.ts';

  let { initial }: { initial: Dialog & { kind: 'saveSet' } } = $props();

  const given = untrack(() => initial);
  const { set, question } = given;
  let replace = $state(given.replace ?? false);
  let name = $derived(set ? set.name + (question && !replace ? ' (2)' : '') : given.name);
  let note = $state(set?.note ?? '');
  const size = question?.kind === 'assays' ? question.assays.length : set?.size;
  const noun = (question ?? set)?.kind === 'panel' ? 'panel' : size === 1 ? 'assay' : 'assays';

  function describe(asked: SetQuestion): string {
    const parts =
      asked.kind === 'panel'
        ? [counted(asked.patterns.length, 'pattern'), describeOptions(asked.options)]
        : [
            counted(asked.assays.length, 'assay'),
            `up to ${counted(asked.options.edits, 'edit')}`,
            `products of up to ${grouped(asked.options.maxLength)} letters`,
            ...asked.options.where,
          ];
    return [...parts, `counted by ${asked.options.per ?? 'record'}`].join(' · ');
  }

  function accept(): Promise<void> | undefined {
    if (set && (replace || !question)) return sets.edit(set.id, name, note, question);
    return question && sets.add(name, note, question);
  }
</script>

<Modal
  title={question ? `Save the ${noun}` : `Edit the saved ${noun}`}
  action="Save"
  ready={name.trim() !== ''}
  {accept}
>
  <label class="field">Name<input maxlength="500" bind:value={name} /></label>
  <label class="field">Note<textarea rows="3" bind:value={note}></textarea></label>
  {#if question}
    <p class="muted">{describe(question)}</p>
    {#if set}
      <label class="replace">
        <input type="checkbox" bind:checked={replace} />
        Replace “{set.name}”. Its last run is dropped, and later runs are compared with this one.
      </label>
    {/if}
  {/if}
</Modal>

<style>
  .replace {
    white-space: normal;
  }
</style>
