import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { describeError, UsageError } from '../common/errors.ts';
import { errorCode } from '../storage/files.ts';
import { addCollectionCommands } from './collectionCommands.ts';
import { say } from './messages.ts';
import { addQueryCommands } from './queryCommands.ts';
import { addWindowCommands } from './windowCommands.ts';

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (errorCode(error) === 'EPIPE') return 0;
  say(`ambit: ${describeError(error).message}`);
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
  .exitOverride();
addWindowCommands(program);
addCollectionCommands(program);
addQueryCommands(program);

program.parseAsync().catch((error: unknown) => process.exit(exitStatus(error)));
