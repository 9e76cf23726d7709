<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type {
    CollectionItem,
    Project,
    SavedQuery,
    SavedSet,
  } from '../../src-main/service/workspace/types.ts';
  import { counted, size } from '../../src-main/common/words.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import IconButton from '../parts/IconButton.svelte';
  import SavedSets from '../saved/SavedSets.svelte';
  import { call } from '../service/call.ts';
  import { search } from '../state/search.svelte.ts';
  import { shell } from '../state/shell.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import SidebarItem from './SidebarItem.svelte';

  let { project }: { project: Project } = $props();

  function figures({ info }: CollectionItem): string {
    if (!info) return 'Cannot be opened';
    const ratio = info.letters / info.bytes;
    return `${counted(info.records, 'record')} · ${size(info.bytes)}${ratio >= 1.05 ? ` · ${ratio.toFixed(ratio < 10 ? 1 : 0)}× smaller` : ''}`;
  }

  function rename(
    method: 'renameProject' | 'renameCollection',
    { id, name }: Project | CollectionItem,
  ): void {
    shell.dialog = {
      kind: 'name',
      title: 'Rename',
      name,
      accept: (name) => workspace.change(method, { id, name }),
    };
  }

  function remove(
    method: 'removeProject' | 'removeCollection' | 'deleteQuery' | 'deleteSet',
    { id, name }: Project | CollectionItem | SavedQuery | SavedSet,
    text: string,
  ): void {
    shell.dialog = {
      kind: 'confirm',
      title: `Remove “${name}”?`,
      text,
      accept: () => workspace.change(method, { id }),
    };
  }

  const consequence = ({ owned }: CollectionItem): string =>
    owned
      ? 'Its index and its saved assays, panels and queries are deleted. Your source files are not touched.'
      : 'Its saved assays, panels and queries are deleted. The collection itself stays on disk.';
</script>

<section aria-label={project.name}>
  <div class="line heading">
    <h2 class="clip grow" title={project.name}>{project.name}</h2>
    <span class="actions">
      <IconButton
        icon={Pencil}
        label="Rename {project.name}"
        onclick={() => rename('renameProject', project)}
      />
      <IconButton
        icon={Trash}
        label="Remove {project.name}"
        onclick={() =>
          remove(
            'removeProject',
            project,
            'Its saved assays, panels and queries, and the indexes that Ambit built for it, are deleted. Your source files are not touched.',
          )}
      />
    </span>
    <IconButton
      icon={Plus}
      label="Import into {project.name}"
      onclick={() => (shell.dialog = { kind: 'import', paths: [], project: project.id })}
    />
  </div>
  <ul>
    {#each project.collections as item (item.id)}
      <SidebarItem
        name={item.name}
        detail={figures(item)}
        current={item.id === search.collection}
        onclick={() => search.open(item.id)}
      >
        {#snippet actions()}
          <IconButton
            icon={Pencil}
            label="Rename {item.name}"
            onclick={() => rename('renameCollection', item)}
          />
          <IconButton
            icon={FolderOpen}
            label="Reveal {item.name}"
            onclick={() => call('revealCollection', { id: item.id })}
          />
          <IconButton
            icon={Trash}
            label="Remove {item.name}"
            onclick={() => remove('removeCollection', item, consequence(item))}
          />
        {/snippet}
      </SidebarItem>
    {:else}
      <li class="muted empty">No collections yet</li>
    {/each}
  </ul>
  {#if project.savedSets.length > 0}
    <h3 class="muted">Saved assays and panels</h3>
    <SavedSets
      {project}
      remove={(set) => remove('deleteSet', set, 'It is deleted, with its note and its last run.')}
    />
  {/if}
  {#if project.savedQueries.length > 0}
    <h3 class="muted">Saved queries</h3>
    <ul>
      {#each project.savedQueries as saved (saved.id)}
        <SidebarItem
          name={saved.name}
          detail={saved.note || printable(saved.query.pattern)}
          onclick={() => search.load(saved.query)}
        >
          {#snippet actions()}
            <IconButton
              icon={Pencil}
              label="Edit {saved.name}"
              onclick={() => (shell.dialog = { kind: 'save', query: saved.query, saved })}
            />
            <IconButton
              icon={Trash}
              label="Delete {saved.name}"
              onclick={() => remove('deleteQuery', saved, 'The query and its note are deleted.')}
            />
          {/snippet}
        </SidebarItem>
      {/each}
    </ul>
  {/if}
</section>

<style>
  .heading {
    gap: 0;
    padding: 0 2px 2px 8px;
  }
  .actions {
    display: flex;
    opacity: 0;
  }
  .heading:hover .actions,
  .actions:focus-within {
    opacity: 1;
  }
  h3 {
    padding: 10px 8px 2px;
    font-size: 11px;
  }
  .empty {
    padding: 0 8px;
    font-size: 12px;
  }
</style>
