<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../parts/IconButton.svelte';
  import { messages } from '../state/messages.svelte.ts';
</script>

<div class="messages" role="log" aria-label="Messages">
  {#each messages.shown as message (message)}
    <div class="line message">
      <span class="grow" class:error={message.isProblem}>{message.text}</span>
      <IconButton icon={X} label="Dismiss" onclick={() => messages.dismiss(message)} />
    </div>
  {/each}
</div>

<style>
  .messages {
    position: fixed;
    z-index: 5;
    right: 16px;
    bottom: 16px;
    display: grid;
    gap: 8px;
    max-width: 440px;
  }
  .message {
    padding: 8px 8px 8px 14px;
    border: 1px solid var(--outline);
    border-radius: 8px;
    background: var(--paper);
    box-shadow: 0 4px 16px #0003;
    overflow-wrap: anywhere;
  }
</style>
