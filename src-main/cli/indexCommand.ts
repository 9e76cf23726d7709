import { counted, grouped } from '../common/words.ts';
import { UsageError } from '../common/errors.ts';
import { attachMetadata } from '../collection/importing/attachMetadata.ts';
import { buildCollection } from '../collection/importing/buildCollection.ts';
import type { BuildOptions } from '../collection/importing/types.ts';
import { say, sayNotices } from './messages.ts';
import { buildProgress } from './progress.ts';

export interface IndexFlags extends Omit<BuildOptions, 'inputs' | 'git'> {
  git?: string;
  ref?: string;
  path?: string[];
  firstParent?: boolean;
}

export async function index(
  inputs: string[],
  { git, ref, path, firstParent, ...options }: IndexFlags,
): Promise<void> {
  if (git === undefined && (ref ?? path ?? firstParent) !== undefined)
    throw new UsageError('--ref, --path and --first-parent need --git.');
  if (
    inputs.length === 0 &&
    git === undefined &&
    options.append &&
    options.metadata !== undefined
  ) {
    return sayNotices(await attachMetadata(options.output, options.metadata, options.key));
  }
  const selection =
    git === undefined ? undefined : { repository: git, ref, paths: path, firstParent };
  const summary = await interruptible((signal) =>
    buildCollection(
      { ...options, inputs, git: selection },
      { signal, onProgress: buildProgress() },
    ),
  );
  const { records, letters, type, files, kind, bytes, notices } = summary;
  sayNotices(notices);
  if (records === 0) return say(`There is nothing new to add to ${options.output}.`);
  say(
    `Read ${counted(records, 'record')} (${counted(letters, 'letter')}, ${type}) from ${counted(files, 'file')}.`,
  );
  say(`${options.output} is a ${kind} index of ${grouped(bytes)} bytes.`);
}

/** Lets the import clear up, and then ends by the signal, as a shell expects. */
async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => controller.abort(name));
  try {
    return await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    const name = String(controller.signal.reason);
    say('ambit: Cancelled. Nothing was changed.');
    process.removeAllListeners(name).kill(process.pid, name);
    throw error;
  }
}
