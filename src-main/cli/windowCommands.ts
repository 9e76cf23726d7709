import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { UsageError } from '../common/errors.ts';
import { wholeNumber } from './arguments.ts';

export function addWindowCommands(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('open the desktop window')
    .argument('[collection]')
    .allowExcessArguments()
    .action(async (collection: string | undefined, _: unknown, { args }: Command) => {
      // This is the default command, so a misspelt one ends up here.
      if (args.length > 1 || (/^\w+$/.test(collection ?? '') && !existsSync(args[0]))) {
        throw new UsageError(
          `"${args.join(' ')}" is neither a command nor a collection. See "ambit --help".`,
        );
      }
      await (await import('./openWindow.ts')).openWindow(collection);
    });

  program
    .command('serve')
    .description('show the same interface in a browser, on loopback')
    .argument('[collection]')
    .option('--port <n>', 'in place of a free one', wholeNumber(0, 65535))
    .action(async (collection: string | undefined, { port }: { port?: number }) =>
      (await import('./serve.ts')).serve(collection, port),
    );
}
