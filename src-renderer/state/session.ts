import type { ServiceEvent } from '../../src-main/service/api.ts';
import { bridge, call } from '../service/call.ts';
import { assays, type AssaySet } from './assays.svelte.ts';
import { runCommand, startImport } from './commands.ts';
import { messages } from './messages.svelte.ts';
import { search } from './search.svelte.ts';
import { shell } from './shell.svelte.ts';
import { workspace } from './workspace.svelte.ts';

const REMEMBER_AFTER_MS = 250;
/** In letters; preferences hold a million. */
const MOST_REMEMBERED = 500_000;

type Preferences = Pick<typeof shell, 'theme' | 'sidebar'> &
  Pick<typeof search, 'collection' | 'pattern' | 'options' | 'view'> & {
    mode?: typeof search.mode;
    assaySet?: AssaySet;
  };

/** Brings the page to where the user left it. */
export async function startSession(): Promise<void> {
  bridge.listen(onEvent);
  const [{ preferences, requested, notices, examples }] = await Promise.all([
    call('start', {}),
    workspace.refresh(),
  ]);
  workspace.examples = examples;
  for (const notice of notices) messages.tell(notice, true);
  if (preferences) {
    const { theme, sidebar, collection, pattern, options, view, mode, assaySet } = JSON.parse(
      preferences,
    ) as Preferences;
    shell.theme = theme;
    shell.sidebar = sidebar;
    search.view = view;
    if (collection !== null && workspace.collection(collection))
      search.load({ collection, pattern, options });
    if (assaySet && search.item) assays.open(assaySet);
    search.mode = mode ?? 'pattern';
  }
  if (requested !== null) search.open(requested);
}

/** Runs as an effect. */
export function rememberSession(): () => void {
  const { collection, pattern, options, view, mode } = search;
  const kept: Preferences = {
    theme: shell.theme,
    sidebar: shell.sidebar,
    collection,
    pattern,
    options,
    view: view === 'panel' ? 'table' : view,
    mode,
    assaySet: assaysToRemember(),
  };
  const preferences = JSON.stringify(kept);
  const timer = setTimeout(() => call('remember', { preferences }), REMEMBER_AFTER_MS);
  return () => clearTimeout(timer);
}

/** As the user gave them, without what is only being tried. */
function assaysToRemember(): AssaySet | undefined {
  const { name, list, trials, edits, maxLength, where, notices, saved } = assays;
  const options = { edits, maxLength, where };
  const set = { name, assays: trials[0]?.before ?? list, options, notices, saved };
  return list.length > 0 && JSON.stringify(set).length <= MOST_REMEMBERED ? set : undefined;
}

async function onEvent(event: ServiceEvent): Promise<void> {
  if (event.type === 'progress') shell.progress = event.progress;
  else if (event.type === 'command') await runCommand(event.command);
  else if (event.type === 'download')
    Object.assign(document.createElement('a'), { href: event.url, download: '' }).click();
  else {
    await workspace.refresh();
    if (event.type === 'show') search.open(event.collection);
    else if (event.type === 'changed') for (const state of [search, assays]) state.retry();
    else if (shell.dialog) messages.tell('Close the dialog, then open the files again.', true);
    else startImport(event.paths);
  }
}
