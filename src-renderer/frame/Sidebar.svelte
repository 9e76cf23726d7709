<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import { printable } from '../../src-main/common/printable.ts';
  import { shortened } from '../format.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { runCommand } from '../state/commands.ts';
  import { search } from '../state/search.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import ProjectSection from './ProjectSection.svelte';
  import SidebarItem from './SidebarItem.svelte';
</script>

<nav aria-label="Projects">
  <div class="line top">
    <button class="quiet brand" title="Start page" onclick={() => search.open(null)}>
      <img src="icon.svg" alt="" width="22" height="22" />Ambit
    </button>
    <IconButton icon={FolderPlus} label="New project" onclick={() => runCommand('newProject')} />
    <IconButton
      icon={FolderOpen}
      label="Open collection"
      onclick={() => runCommand('openCollection')}
    />
    <IconButton icon={SunMoon} label="Light or dark" onclick={() => runCommand('toggleTheme')} />
  </div>
  <div class="scroll">
    {#each workspace.snapshot.projects as project (project.id)}
      <ProjectSection {project} />
    {:else}
      <p class="muted">Your projects, saved assays and queries will be listed here.</p>
    {/each}
    {#if workspace.snapshot.recent.length > 0}
      <section aria-label="Recent queries">
        <h2>Recent queries</h2>
        <ul>
          {#each workspace.snapshot.recent as query (`${query.collection} ${query.pattern}`)}
            <SidebarItem
              name={printable(shortened(query.pattern, 100))}
              detail={workspace.collection(query.collection)?.name}
              onclick={() => search.load(query)}
            />
          {/each}
        </ul>
      </section>
    {/if}
  </div>
</nav>

<style>
  nav {
    flex: none;
    display: flex;
    flex-direction: column;
    width: clamp(236px, 15vw, 290px);
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  .top {
    gap: 0;
    height: 46px;
    padding: 0 8px 0 6px;
    flex: none;
  }
  .brand {
    margin-right: auto;
    font-size: 15px;
    font-weight: 650;
  }
  .scroll {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 16px;
    padding: 4px 6px 12px;
    overflow-y: auto;
  }
  h2,
  p {
    padding: 0 8px 4px;
  }
</style>
