import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { describeError, UsageError } from '../common/errors.ts';
import { isOutOfMemory, outOfMemory, tellsOfMemory } from '../common/memory.ts';
import { ClosedPipe } from '../storage/writeLines.ts';
import { addAssayCommand } from './assayCommand.ts';
import { addCollectionCommands } from './collectionCommands.ts';
import { withCommand } from './commandName.ts';
import { say, show } from './messages.ts';
import { print } from './output.ts';
import { addQueryCommands } from './queryCommands.ts';
import { ADDRESS_LIMIT } from './terminal.ts';
import { addWindowCommands } from './windowCommands.ts';

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof ClosedPipe) return 0;
  const { message } = describeError(isOutOfMemory(error) ? outOfMemory('go on') : error);
  const limit = tellsOfMemory(message) && ADDRESS_LIMIT;
  say(`ambit: ${message}${limit ? ` This process is limited to ${limit}.` : ''}`);
  return error instanceof UsageError ? 2 : 1;
}

process.on('uncaughtException', (error) => process.exit(exitStatus(error)));
// Started by the launcher: end with it, but do not wait for it.
if (process.channel) {
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel.unref();
}

const program = new Command('ambit')
  .description('Lists each distinct context of a pattern in many near-identical texts.')
  .version(version)
  .configureOutput({ writeOut: (text) => print([text]), writeErr: show })
  .exitOverride();
addWindowCommands(program);
addCollectionCommands(program);
addQueryCommands(program);
addAssayCommand(program);

async function run(): Promise<void> {
  await program.parseAsync(withCommand(process.argv.slice(2), program), { from: 'user' });
}

run().catch((error: unknown) => process.exit(exitStatus(error)));
