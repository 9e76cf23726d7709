<script lang="ts">
  import Dialogs from './dialogs/Dialogs.svelte';
  import CollectionPane from './frame/CollectionPane.svelte';
  import MessageList from './frame/MessageList.svelte';
  import Sidebar from './frame/Sidebar.svelte';
  import Welcome from './frame/Welcome.svelte';
  import { bridge } from './service/call.ts';
  import { assays } from './state/assays.svelte.ts';
  import { runCommand, shortcutCommand, startImport } from './state/commands.ts';
  import { messages } from './state/messages.svelte.ts';
  import { search } from './state/search.svelte.ts';
  import { rememberSession, startSession } from './state/session.ts';
  import { shell } from './state/shell.svelte.ts';
  import { workspace } from './state/workspace.svelte.ts';

  let started = $state(false);
  void startSession().finally(() => (started = true));

  $effect(() => search.follow());
  $effect(() => assays.follow());
  $effect(() => (started ? rememberSession() : undefined));
  $effect(() => {
    document.documentElement.dataset.theme = shell.theme ?? '';
  });

  function onkeydown(event: KeyboardEvent): void {
    const command = shortcutCommand(event);
    if (!command) return;
    event.preventDefault();
    void runCommand(command);
  }

  async function ondrop(event: DragEvent): Promise<void> {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    if (shell.dialog) return;
    if (bridge.host === 'server') messages.tell('Uploading…');
    const paths = await bridge.droppedPaths(files);
    if (paths.length === 1 && paths[0].endsWith('.ambit'))
      search.open(await workspace.change('linkCollection', { path: paths[0] }));
    else startImport(paths);
  }
</script>

<svelte:window
  {onkeydown}
  {ondrop}
  ondragover={(event) => event.preventDefault()}
  onfocus={() => started && workspace.refresh()}
  onunhandledrejection={(event) => {
    event.preventDefault();
    messages.report(event.reason);
  }}
/>

{#if started}
  <div class="frame">
    {#if shell.sidebar || !search.item}<Sidebar />{/if}
    <main>
      {#if search.item}<CollectionPane item={search.item} />{:else}<Welcome />{/if}
    </main>
  </div>
  <Dialogs />
{/if}
<MessageList />

<style>
  .frame {
    display: flex;
    height: 100vh;
  }
  main {
    flex: 1;
    min-width: 0;
    display: flex;
    flex-direction: column;
  }
</style>
