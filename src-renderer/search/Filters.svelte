<script lang="ts">
  import Funnel from '@lucide/svelte/icons/funnel';
  import { counted } from '../../src-main/common/words.ts';
  import Chip from '../parts/Chip.svelte';
  import { call } from '../service/call.ts';
  import { resource } from '../state/resource.svelte.ts';

  let {
    collection,
    fields,
    where = $bindable(),
  }: { collection: number; fields: string[]; where: string[] } = $props();

  let draft = $state<{ field: string; operator: string; value: string }>();
  let opener = $state<HTMLButtonElement>();
  const values = resource(
    () => draft && call('completions', { collection, field: draft.field, typed: draft.value }),
  );

  function close(): void {
    draft = undefined;
    opener?.focus();
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const condition = `${draft?.field}${draft?.operator}${draft?.value}`;
    if (!where.includes(condition)) where = [...where, condition];
    close();
  }
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && draft && close()} />

<button
  bind:this={opener}
  aria-expanded={draft !== undefined}
  onclick={() => (draft = draft ? undefined : { field: fields[0], operator: '=', value: '' })}
>
  <Funnel />Filter
</button>
{#each where as condition, i (condition)}
  <Chip text={condition} onremove={() => (where = where.toSpliced(i, 1))} />
{/each}
{#if draft}
  <form class="line" {onsubmit}>
    <select aria-label="Field" bind:value={draft.field} {@attach (select) => select.focus()}>
      {#each fields as field (field)}<option>{field}</option>{/each}
    </select>
    <select aria-label="Comparison" bind:value={draft.operator}>
      {#each ['=', '!=', '<', '<=', '>', '>='] as operator (operator)}<option>
          {operator}
        </option>{/each}
      <option value="~">contains</option><option value="!~">lacks</option>
    </select>
    <input
      aria-label="Value"
      placeholder="Value"
      list="field-values"
      autocomplete="off"
      bind:value={draft.value}
    />
    <datalist id="field-values">
      {#each values.value ?? [] as { value, records } (value)}<option {value}>
          {counted(records, 'record')}
        </option>{/each}
    </datalist>
    <button class="primary">Add filter</button>
  </form>
{/if}

<style>
  select {
    max-width: 190px;
  }
</style>
