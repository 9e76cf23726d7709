<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Project, SavedSet } from '../../src-main/service/workspace/types.ts';
  import SidebarItem from '../frame/SidebarItem.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import { shell } from '../state/shell.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { sets } from './sets.svelte.ts';
  import { contentWords } from './wording.ts';

  let { project, remove }: { project: Project; remove: (set: SavedSet) => void } = $props();

  function detail(set: SavedSet): string {
    const where = project.collections.length > 1 && workspace.collection(set.collection)?.name;
    return [contentWords(set), where, set.note].filter(Boolean).join(' · ');
  }
</script>

<ul>
  {#each project.savedSets as set (set.id)}
    <SidebarItem
      name={set.name}
      detail={detail(set)}
      news={set.outdated ? 'Collection changed since the last run' : undefined}
      current={sets.shown?.set?.id === set.id}
      onclick={() => sets.open(set)}
    >
      {#snippet actions()}
        <IconButton
          icon={Pencil}
          label="Edit {set.name}"
          onclick={() => (shell.dialog = { kind: 'saveSet', name: set.name, set })}
        />
        <IconButton icon={Trash} label="Delete {set.name}" onclick={() => remove(set)} />
      {/snippet}
    </SidebarItem>
  {/each}
</ul>
