<script lang="ts">
  const ENCODINGS = {
    'windows-1252': 'Western European',
    'windows-1250': 'Central European',
    'iso-8859-2': 'Central European',
    'windows-1251': 'Cyrillic',
    'koi8-r': 'Cyrillic',
    'windows-1253': 'Greek',
    'windows-1254': 'Turkish',
    'windows-1255': 'Hebrew',
    'windows-1256': 'Arabic',
    'windows-1257': 'Baltic',
    'windows-874': 'Thai',
    shift_jis: 'Japanese',
    'euc-jp': 'Japanese',
    'iso-2022-jp': 'Japanese',
    gb18030: 'Simplified Chinese',
    big5: 'Traditional Chinese',
    'euc-kr': 'Korean',
  };

  let { encoding = $bindable() }: { encoding: string | undefined } = $props();
</script>

<label>
  Text that is not Unicode
  <select bind:value={encoding}>
    <option value={undefined}>Windows-1252, with a notice</option>
    {#each Object.entries(ENCODINGS) as [name, script] (name)}
      <option value={name}>{script} ({name})</option>
    {/each}
  </select>
</label>

<style>
  select {
    flex: 1;
    width: 0;
  }
</style>
