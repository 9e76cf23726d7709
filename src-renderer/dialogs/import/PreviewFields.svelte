<script lang="ts">
  import type { ImportPreview } from '../../../src-main/collection/importing/previewImport.ts';
  import { printable } from '../../../src-main/common/printable.ts';
  import type { Choices } from './choices.ts';

  const ORIGINS = { table: 'table', report: 'report', records: 'file' };

  let { preview, choices = $bindable() }: { preview: ImportPreview; choices: Choices } = $props();

  const { fields, dateField } = $derived(preview);
  const dates = $derived(
    new Set(
      [dateField, ...fields.map(({ name, isDate }) => (isDate ? name : null))].filter(Boolean),
    ),
  );

  function keep(field: string, kept: boolean): void {
    choices.skipFields = [
      ...choices.skipFields.filter((name) => name !== field),
      ...(kept ? [] : [field]),
    ];
    choices.dateField = undefined;
  }

  function rename(field: string, typed: string): void {
    const others = Object.entries(choices.renameFields).filter(([old]) => old !== field);
    const name = typed.trim();
    choices.renameFields = Object.fromEntries(
      name && name !== field ? [...others, [field, name]] : others,
    );
    choices.dateField = undefined;
  }

  /** Enter takes the name, and does not start the import. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    event.currentTarget.dispatchEvent(new Event('change', { bubbles: true }));
  }
</script>

<div class="line">
  <h3 class="grow">Fields</h3>
  {#if dateField !== null}
    <label>
      <span class="muted">Dates from</span>
      <select
        bind:value={() => choices.dateField ?? dateField, (field) => (choices.dateField = field)}
      >
        {#each dates as field (field)}<option>{field}</option>{/each}
      </select>
    </label>
  {/if}
</div>
<div class="fields" role="group" aria-label="Fields">
  {#each fields as { given, origin, isDate, example }, i (i)}
    {@const kept = !choices.skipFields.includes(given)}
    <input
      type="checkbox"
      aria-label="Keep {given}"
      bind:checked={() => kept, (value) => keep(given, value)}
    />
    <input
      aria-label="Name of {given}"
      disabled={!kept}
      value={Object.hasOwn(choices.renameFields, given) ? choices.renameFields[given] : given}
      onchange={({ currentTarget }) => rename(given, currentTarget.value)}
      {onkeydown}
    />
    <span class="clip" title={example}>{printable(example)}</span>
    <span class="muted">{isDate ? 'dates, ' : ''}from the {ORIGINS[origin]}</span>
  {/each}
</div>

<style>
  h3 {
    font-size: 13px;
  }
  select {
    max-width: 260px;
  }
  .fields {
    flex: none;
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) minmax(0, 1fr) auto;
    align-items: center;
    gap: 2px 8px;
    max-height: 210px;
    padding: 2px;
    overflow: auto;
    font-size: 12px;
  }
  .fields input:not([type]) {
    min-height: 24px;
    border-color: var(--line);
  }
</style>
