import type { Bridge, FolderListing, Reply, ServiceEvent } from '../../src-main/service/api.ts';
import { chooser } from '../state/chooser.svelte.ts';
import { unwrap } from './reply.ts';

function send(route: string, body: BodyInit): Promise<Response> {
  return fetch(route, { method: 'POST', body });
}

async function replyTo(sent: Promise<Response>): Promise<Reply> {
  try {
    return (await (await sent).json()) as Reply;
  } catch {
    return {
      error: {
        name: 'Error',
        message: 'The server does not answer. Is "ambit serve" still running?',
      },
    };
  }
}

async function post(route: string, body: BodyInit): Promise<unknown> {
  return unwrap(await replyTo(send(route, body)));
}

export async function browse(path: string): Promise<FolderListing> {
  return (await post('browse', JSON.stringify(path))) as FolderListing;
}

/** The page's host when it runs in a browser. Routes are relative, so each carries the token. */
export function serverBridge(): Bridge {
  const client = crypto.randomUUID();
  const events = new EventSource(`events?client=${client}`);
  let accepted = Promise.resolve(new Response());
  return {
    host: 'server',
    call(method, argument) {
      // Requests can overtake each other, and an older search must not cancel a newer one.
      const next = (): Promise<Response> =>
        send(`call/${method}?client=${client}`, JSON.stringify(argument));
      return replyTo((accepted = accepted.then(next, next)));
    },
    listen: (listener) =>
      events.addEventListener('message', ({ data }) => listener(JSON.parse(data) as ServiceEvent)),
    choosePaths: async (purpose) =>
      (await post('choose', JSON.stringify(await chooser.ask(purpose)))) as string[],
    async droppedPaths(files) {
      const paths: string[] = [];
      for (const file of files)
        paths.push((await post(`upload?name=${encodeURIComponent(file.name)}`, file)) as string);
      return paths;
    },
    copy: (text) => navigator.clipboard.writeText(text),
  };
}
