<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Folder from '@lucide/svelte/icons/folder';
  import { VList } from 'virtua/svelte';
  import type { PathPurpose } from '../../src-main/service/api.ts';
  import Awaited from '../parts/Awaited.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import { browse } from '../service/serverBridge.ts';
  import { chooser } from '../state/chooser.svelte.ts';
  import { resource } from '../state/resource.svelte.ts';
  import Modal from './Modal.svelte';

  let { purpose, answer }: { purpose: PathPurpose; answer: (paths: string[]) => void } = $props();

  let folder = $state(chooser.folder);
  const listing = resource(() => browse(folder));
  const wantsFolder = $derived(['folder', 'repository', 'collection'].includes(purpose));
  let ticked = $derived<string[]>((void folder, []));
  let chosen: string[] = [];

  function accept(): void {
    if (!listing.value) return;
    chooser.folder = wantsFolder ? listing.value.parent : listing.value.path;
    chosen = wantsFolder ? [listing.value.path] : ticked;
  }

  function tick(path: string): void {
    ticked = ticked.includes(path)
      ? ticked.filter((other) => other !== path)
      : [...(purpose === 'inputs' ? ticked : []), path];
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    folder = event.currentTarget.value;
  }
</script>

<Modal
  title="Files on the server"
  action={wantsFolder ? 'Choose this folder' : 'Choose'}
  ready={wantsFolder ? listing.value !== undefined : ticked.length > 0}
  {accept}
  close={() => answer(chosen)}
>
  <div class="line">
    <input class="grow" aria-label="Folder" value={listing.value?.path ?? folder} {onkeydown} />
    <IconButton
      icon={ArrowUp}
      label="Parent folder"
      onclick={() => (folder = listing.value?.parent ?? '.')}
    />
  </div>
  <div class="entries">
    <Awaited of={listing}>
      {#snippet children({ entries })}
        <VList data={entries} itemSize={28}>
          {#snippet children({ name, path, isFolder })}
            {#if isFolder}
              <button type="button" class="quiet entry" onclick={() => (folder = path)}>
                <Folder /><span class="clip">{name}</span>
              </button>
            {:else}
              <label class="entry">
                <input
                  type="checkbox"
                  disabled={wantsFolder}
                  checked={ticked.includes(path)}
                  onchange={() => tick(path)}
                /><span class="clip">{name}</span>
              </label>
            {/if}
          {/snippet}
        </VList>
      {/snippet}
    </Awaited>
  </div>
</Modal>

<style>
  .entries {
    display: flex;
    height: 300px;
    border: 1px solid var(--line);
    border-radius: 6px;
  }
  .entry {
    display: flex;
    justify-content: start;
    width: 100%;
    height: 28px;
    padding: 0 8px;
  }
</style>
