<script lang="ts">
  import { call } from '../service/call.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search } from '../state/search.svelte.ts';

  /** No tag has a space in its name, and a version's has an extension. */
  const [ANY, DATE] = ['any time', 'a date'];

  let { collection }: { collection: number } = $props();

  const moments = resource(
    () => (void search.item?.info?.records, call('moments', { collection })),
    'keep',
  );
  const { days, names } = $derived(moments.value ?? { days: [], names: [] });
  const { at } = $derived(search.options);
  const isDate = $derived(
    at !== undefined && !names.includes(at) && /^[+-]?\d{4,6}-\d\d-\d\d$/.test(at),
  );
  const dayNumber = $derived(days.findLastIndex((day) => Date.parse(day) <= Date.parse(at ?? '')));

  /** A field that is written to while it is typed in loses its place. */
  function showDate(field: HTMLInputElement): void {
    const day = at ?? '';
    if (document.activeElement !== field) field.value = day;
  }

  function choose(choice: string): void {
    search.options.at = choice === ANY ? undefined : choice === DATE ? days.at(-1) : choice;
  }
</script>

<span class="line">
  <label title="Count only the versions that were in force then">
    <span class="muted">As of</span>
    <select bind:value={() => (isDate ? DATE : (at ?? ANY)), choose}>
      <option>{ANY}</option>
      <option>now</option>
      {#if days.length > 0}<option>{DATE}</option>{/if}
      {#each names as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  </label>
  {#if isDate}
    <input
      type="date"
      aria-label="Date"
      max="9999-12-31"
      oninput={({ currentTarget: { value } }) =>
        /^[1-9]/.test(value) && (search.options.at = value)}
      {@attach showDate}
    />
    <input
      type="range"
      aria-label="Date slider"
      aria-valuetext={at}
      max={days.length - 1}
      bind:value={() => Math.max(0, dayNumber), (i) => (search.options.at = days[i])}
    />
  {/if}
</span>

<style>
  select {
    max-width: 130px;
  }
  [type='range'] {
    width: clamp(90px, 13vw, 280px);
    margin: 0;
  }
</style>
