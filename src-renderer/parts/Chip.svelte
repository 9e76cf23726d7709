<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import IconButton from './IconButton.svelte';

  let { text, onremove }: { text: string; onremove: () => void } = $props();
</script>

<span class="chip">
  <span class="clip" title={text}>{text}</span><IconButton
    icon={X}
    label="Remove {text}"
    onclick={onremove}
  />
</span>

<style>
  .chip {
    display: inline-flex;
    align-items: center;
    max-width: 340px;
    min-width: 0;
    padding-left: 10px;
    border-radius: 13px;
    background: var(--selected);
  }
</style>
