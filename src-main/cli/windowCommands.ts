import type { Command } from 'commander';
import { wholeNumber } from './arguments.ts';

export function addWindowCommands(program: Command): void {
  program
    .command('open')
    .description('open the desktop window (the default)')
    .argument('[collection]')
    .action(async (collection: string | undefined) =>
      (await import('./openWindow.ts')).openWindow(collection),
    );

  program
    .command('serve')
    .description('show the same interface in a browser, on loopback')
    .argument('[collection]')
    .option('--port <n>', 'in place of a free one', wholeNumber(0, 65535))
    .action(async (collection: string | undefined, { port }: { port?: number }) =>
      (await import('./serve.ts')).serve(collection, port),
    );
}
