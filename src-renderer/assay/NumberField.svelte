<script lang="ts">
  interface Props {
    label: string;
    title: string;
    least: number;
    most: number;
    value: number;
  }
  let { label, title, least, most, value = $bindable() }: Props = $props();

  /** Each value costs a run, so the 2 on the way to 2,000 is not taken. */
  function settle(input: HTMLInputElement): void {
    if (input.value !== '')
      value = Math.max(least, Math.min(most, Math.round(input.valueAsNumber)));
    input.valueAsNumber = value;
  }
</script>

<label {title}>
  <span class="muted">{label}</span>
  <input
    type="number"
    min={least}
    max={most}
    {value}
    style:width="{String(most).length + 4}ch"
    onchange={({ currentTarget }) => settle(currentTarget)}
  />
</label>

<style>
  label > input[type='number'] {
    padding-right: 2px;
  }
</style>
