import { counted, grouped } from '../common/words.ts';
import { UsageError } from '../common/errors.ts';
import { describeFeatures } from '../common/features.ts';
import { describeJoin } from '../common/joins.ts';
import { attachMetadata } from '../collection/importing/attachMetadata.ts';
import { buildCollection } from '../collection/importing/buildCollection.ts';
import { optimizeCollection } from '../collection/importing/optimizeCollection.ts';
import type { SegmentSettings } from '../collection/importing/segmentWriter.ts';
import { readInfo } from '../collection/querying/info.ts';
import type { BuildOptions, MetadataChoices } from '../collection/importing/types.ts';
import type { GitSelection } from '../sources/records.ts';
import { say, sayNotices } from './messages.ts';
import { buildProgress } from './progress.ts';

/** The flags are repeated, each for one field. */
export interface MetadataFlags extends MetadataChoices {
  renameField?: Record<string, string>;
  skipField?: string[];
}

export interface IndexFlags
  extends
    Omit<BuildOptions, 'inputs' | 'git'>,
    Omit<GitSelection, 'repository' | 'paths'>,
    MetadataFlags {
  git?: string;
  path?: string[];
}

export async function index(
  inputs: string[],
  { git, ref, all, path, follow, firstParent, skipMissing, ...options }: IndexFlags,
): Promise<void> {
  const chosen = { ref, all, paths: path, follow, firstParent, skipMissing };
  if (git === undefined && Object.values(chosen).some((value) => value !== undefined))
    throw new UsageError(
      '--ref, --all, --path, --follow, --first-parent and --skip-missing need --git.',
    );
  if (
    inputs.length === 0 &&
    git === undefined &&
    options.append &&
    options.metadata !== undefined
  ) {
    return attach(options.output, options);
  }
  const selection = git === undefined ? undefined : { repository: git, ...chosen };
  const summary = await interruptible((signal) =>
    buildCollection(
      { ...choicesOf(options), inputs, git: selection },
      { signal, onProgress: buildProgress() },
    ),
  );
  const { records, letters, type, files, kind, bytes, join, features, notices } = summary;
  sayNotices(notices);
  if (join) say(describeJoin(join));
  if (records === 0 && features.records > 0) return say(describeFeatures(features));
  if (records === 0) {
    const taken = selection ? ', but its commits, tags and current files now follow this read' : '';
    return say(`There is nothing new to add to ${options.output}${taken}.`);
  }
  say(
    `Read ${counted(records, 'record')} (${counted(letters, 'letter')}, ${type}) from ${counted(files, 'file')}.`,
  );
  if (features.records > 0) say(describeFeatures(features));
  say(`${options.output} is a ${kind} index of ${grouped(bytes)} bytes.`);
}

export async function optimize(path: string, settings: Partial<SegmentSettings>): Promise<void> {
  const earlier = readInfo(path);
  const { before, after, notices } = await interruptible((signal) =>
    optimizeCollection(path, { ...settings, signal }, buildProgress()),
  );
  const { kind, bytes } = readInfo(path);
  sayNotices(notices);
  say(`${path} had ${counted(before, 'segment')} and now has ${grouped(after)}.`);
  if (kind !== earlier.kind || bytes !== earlier.bytes)
    say(
      `It was a ${earlier.kind} index of ${grouped(earlier.bytes)} bytes, and is a ${kind} index of ${grouped(bytes)}.`,
    );
}

export async function attach(collection: string, flags: MetadataFlags): Promise<void> {
  if ((flags.metadata ?? flags.dateField) === undefined)
    throw new UsageError('Give a table, or --date-field.');
  const { join, notices } = await attachMetadata(collection, choicesOf(flags));
  sayNotices(notices);
  if (join) say(describeJoin(join));
}

function choicesOf<Flags extends MetadataFlags>(flags: Flags): Flags {
  return { ...flags, renameFields: flags.renameField, skipFields: flags.skipField };
}

/** Lets the import clear up, and then ends by the signal, as a shell expects. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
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
