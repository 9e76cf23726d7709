<script lang="ts">
  import type { ImportPreview } from '../../../src-main/collection/importing/previewImport.ts';
  import { JOIN_RULE_NAMES, JOIN_RULES } from '../../../src-main/common/joins.ts';
  import { counted, grouped } from '../../../src-main/common/words.ts';
  import type { Choices } from './choices.ts';

  let { preview, choices = $bindable() }: { preview: ImportPreview; choices: Choices } = $props();

  const { join, columns, tableProblem, partial } = $derived(preview);
  const found = (choice: unknown, text: string | undefined): string =>
    choice === undefined && text ? `${text} (found)` : 'Find the best';
</script>

<div class="pair">
  <label class="field">
    Key column
    <select bind:value={choices.key}>
      <option value={undefined}>{found(choices.key, join?.key.join(' and '))}</option>
      {#each columns as column (column)}<option>{column}</option>{/each}
    </select>
  </label>
  <label class="field">
    Compared with
    <select bind:value={choices.join}>
      <option value={undefined}>
        {found(choices.join, join ? JOIN_RULES[join.rule] : undefined)}
      </option>
      {#each JOIN_RULE_NAMES as rule (rule)}<option value={rule}>{JOIN_RULES[rule]}</option>{/each}
    </select>
  </label>
</div>
<p role="status" aria-label="Join" class:error={!join || join.matched < join.records}>
  {#if join}
    The table has a row for {grouped(join.matched)} of {partial ? 'the first ' : ''}{counted(
      join.records,
      'record',
    )}.
  {:else}{tableProblem}{/if}
</p>

<style>
  .pair {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: 12px;
  }
  p {
    overflow-wrap: anywhere;
  }
</style>
