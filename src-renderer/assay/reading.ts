import { baseName } from '../format.ts';
import { bridge, call } from '../service/call.ts';
import { assays } from '../state/assays.svelte.ts';

export async function openAssayFile(collection: number): Promise<void> {
  for (const path of await bridge.choosePaths('patterns'))
    assays.open({ ...(await call('readAssays', { collection, path })), name: baseName(path) });
}

export async function openPasted(collection: number, text: string): Promise<void> {
  assays.open({ ...(await call('readPastedAssays', { collection, text })), name: 'Pasted assays' });
}
