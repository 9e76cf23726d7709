<script lang="ts">
  import type { Snippet } from 'svelte';
  import { problemOf } from '../service/reply.ts';
  import { shell } from '../state/shell.svelte.ts';

  interface Props {
    title: string;
    action: string;
    ready?: boolean;
    danger?: boolean;
    wide?: boolean;
    /** Whether there is nothing to cancel. */
    final?: boolean;
    /** The dialog closes once this is done, unless it gives 'stay'. A failure is shown in it. */
    accept: () => unknown;
    /** Ends what `accept` started. */
    stop?: () => unknown;
    close?: () => void;
    children: Snippet<[working: boolean]>;
  }
  let {
    title,
    action,
    ready = true,
    danger = false,
    wide = false,
    final = false,
    accept,
    stop,
    close = () => (shell.dialog = undefined),
    children,
  }: Props = $props();

  const id = $props.id();
  let element = $state<HTMLDialogElement>();
  let working = $state(false);
  let problem = $state<string>();

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    working = true;
    problem = undefined;
    try {
      if ((await accept()) !== 'stay') element?.close();
    } catch (error) {
      problem = problemOf(error);
    } finally {
      working = false;
    }
  }

  function cancel(event: Event): void {
    event.preventDefault();
    if (working) stop?.();
    else element?.close();
  }
</script>

<dialog
  class:wide
  aria-labelledby={id}
  bind:this={element}
  oncancel={cancel}
  onclose={close}
  {@attach (dialog) => dialog.showModal()}
>
  <form {onsubmit}>
    <h2 {id}>{title}</h2>
    {@render children(working)}
    {#if problem}<p class="error" role="alert">{problem}</p>{/if}
    <div class="line buttons">
      {#if !final}<button type="button" onclick={cancel}>Cancel</button>{/if}
      <button class="primary" class:danger disabled={!ready || working}>{action}</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 540px;
    padding: 20px;
    border: 1px solid var(--outline);
    border-radius: 12px;
    background: var(--paper);
    color: inherit;
    box-shadow: 0 16px 48px #0004;
  }
  dialog.wide {
    width: 1080px;
  }
  dialog::backdrop {
    background: #0006;
  }
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
  }
  h2 {
    font-size: 16px;
    overflow-wrap: anywhere;
  }
  .buttons {
    justify-content: flex-end;
    margin-top: 4px;
  }
  .buttons button {
    min-width: 80px;
  }
</style>
