<script lang="ts">
  let { notices }: { notices: string[] } = $props();
</script>

{#if notices.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <div class="notices" role="note" tabindex="0">
    {#each notices as notice (notice)}<p>{notice}</p>{/each}
  </div>
{/if}

<style>
  .notices {
    flex: none;
    display: flex;
    flex-wrap: wrap;
    column-gap: 1.2em;
    max-height: min(96px, 12vh);
    padding: 5px 14px;
    overflow: auto;
    overflow-wrap: anywhere;
    background: var(--panel);
    font-size: 12px;
  }
</style>
