import { VIEWS, type View } from '../../src-main/common/views.ts';
import type { Command } from '../../src-main/service/api.ts';
import { baseName } from '../format.ts';
import { sets } from '../saved/sets.svelte.ts';
import { bridge, call } from '../service/call.ts';
import { assays } from './assays.svelte.ts';
import { search } from './search.svelte.ts';
import { shell } from './shell.svelte.ts';
import { workspace } from './workspace.svelte.ts';

/** In a browser there is no menu, so the page takes these with Ctrl or Cmd, and Alt with a digit. */
const SHORTCUTS: Record<string, Command | undefined> = {
  i: 'import',
  o: 'openCollection',
  s: 'saveQuery',
  e: 'export',
  f: 'focusSearch',
  b: 'toggleSidebar',
};

export function shortcutCommand({
  key,
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
}: KeyboardEvent): Command | undefined {
  if (bridge.host === 'desktop' || shiftKey) return undefined;
  const view =
    altKey && !ctrlKey && code.startsWith('Digit') ? VIEWS[Number(code.slice(-1)) - 1] : undefined;
  return view ? `view:${view}` : (ctrlKey || metaKey) && !altKey ? SHORTCUTS[key] : undefined;
}

export const canExport = (): boolean =>
  assays.shown
    ? assays.result !== undefined
    : search.result !== undefined || search.view === 'panel';

export function startImport(paths: string[] = []): void {
  const project = search.item?.simulated ? undefined : workspace.projectOf(search.collection);
  shell.dialog = { kind: 'import', paths, project };
}

export async function runCommand(command: Command): Promise<void> {
  if (shell.dialog || document.querySelector('dialog[open]')) return;
  switch (command) {
    case 'newProject':
      shell.dialog = {
        kind: 'name',
        title: 'New project',
        name: '',
        accept: (name) => workspace.change('createProject', { name }),
      };
      return;
    case 'import':
      return startImport();
    case 'openCollection':
      for (const path of await bridge.choosePaths('collection'))
        search.open(await workspace.change('linkCollection', { path }));
      return;
    case 'openPanel':
      return openPanel();
    case 'saveQuery':
      if (sets.shown) return sets.offerSave();
      if (search.result && !assays.shown)
        shell.dialog = { kind: 'save', query: search.result.query };
      return;
    case 'export':
      if (canExport()) shell.dialog = { kind: 'export' };
      return;
    case 'focusSearch':
      return document.querySelector<HTMLInputElement>('#pattern, #forward')?.select();
    case 'toggleSidebar':
      shell.sidebar = !shell.sidebar;
      return;
    case 'toggleTheme':
      return shell.toggleTheme();
    default:
      search.show(command.slice('view:'.length) as View);
  }
}

async function openPanel(): Promise<void> {
  const { collection, options } = search;
  if (collection === null) return;
  for (const path of await bridge.choosePaths('patterns')) {
    const { patterns, notices } = await call('readPanel', { collection, path, options });
    search.showPanel({ name: baseName(path), patterns, notices });
  }
}
