import type { Bridge, FolderListing, Reply, ServiceEvent } from '../../src-main/service/api.ts';
import { chooser } from '../state/chooser.svelte.ts';
import { unwrap } from './reply.ts';

async function post(route: string, body: BodyInit): Promise<Reply> {
  try {
    return (await (await fetch(route, { method: 'POST', body })).json()) as Reply;
  } catch {
    return {
      error: {
        name: 'Error',
        message: 'The server does not answer. Is "ambit serve" still running?',
      },
    };
  }
}

export async function browse(path: string): Promise<FolderListing> {
  return unwrap(await post('browse', JSON.stringify(path))) as FolderListing;
}

/** The page's host when it runs in a browser. Routes are relative, so each carries the token. */
export function serverBridge(): Bridge {
  const client = crypto.randomUUID();
  const events = new EventSource(`events?client=${client}`);
  return {
    host: 'server',
    call: (method, argument) => post(`call/${method}?client=${client}`, JSON.stringify(argument)),
    listen: (listener) =>
      events.addEventListener('message', ({ data }) => listener(JSON.parse(data) as ServiceEvent)),
    choosePaths: async (purpose) =>
      unwrap(await post('choose', JSON.stringify(await chooser.ask(purpose)))) as string[],
    async droppedPaths(files) {
      const paths: string[] = [];
      for (const file of files)
        paths.push(
          unwrap(await post(`upload?name=${encodeURIComponent(file.name)}`, file)) as string,
        );
      return paths;
    },
    copy: (text) => navigator.clipboard.writeText(text),
  };
}
