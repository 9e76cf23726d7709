<script lang="ts">
  import { findName } from '../../src-main/common/words.ts';
  import { search } from '../state/search.svelte.ts';

  let { fields }: { fields: string[] } = $props();
</script>

<label title="Take the records that share a value, such as an assembly’s contigs, as one sample">
  <span class="muted">Count by</span>
  <select bind:value={() => search.per ?? '', (per) => search.countBy(per)}>
    <option value="">record</option>
    {#each ['sample', ...fields.filter((field) => !/^(sample|header)$/i.test(field))] as field (field)}
      <option value={findName(fields, field)}>{field}</option>
    {/each}
  </select>
</label>

<style>
  select {
    max-width: 110px;
  }
</style>
