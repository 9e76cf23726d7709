import { Server } from '../server/server.ts';
import { say } from './messages.ts';
import { print } from './output.ts';

export async function serve(collection: string | undefined, port?: number): Promise<void> {
  const server = new Server();
  const url = await server.listen(port, collection);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    let closing: Promise<unknown> | undefined;
    // The launcher passes a signal on, so it may come twice.
    process.on(signal, () => (closing ??= server.close().finally(() => process.exit(0))));
  }
  say('Open this address in a browser. Ctrl+C stops the server.');
  print([`${url}\n`]);
}
