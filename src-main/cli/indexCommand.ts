import { isatty } from 'node:tty';
import { counted, grouped } from '../common/words.ts';
import { UsageError } from '../common/errors.ts';
import { attachMetadata } from '../collection/importing/attachMetadata.ts';
import { buildCollection } from '../collection/importing/buildCollection.ts';
import type { BuildOptions, BuildProgress } from '../collection/importing/types.ts';
import { say, sayNotices, show } from './messages.ts';

export interface IndexFlags extends Omit<BuildOptions, 'inputs' | 'git'> {
  git?: string;
  ref?: string;
  path?: string[];
  firstParent?: boolean;
}

const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_INTERVAL_MS = 100;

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
  const onTerminal = isatty(2);
  const summary = await interruptible((signal) =>
    buildCollection(
      { ...options, inputs, git: selection },
      { signal, onProgress: onTerminal ? progressLine() : undefined },
    ).finally(() => onTerminal && show(CLEAR_LINE)),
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

function progressLine(): (progress: BuildProgress) => void {
  let shown = { stage: '', at: 0 };
  return ({ stage, records, letters, fraction }) => {
    if (stage === shown.stage && Date.now() - shown.at < PROGRESS_INTERVAL_MS) return;
    shown = { stage, at: Date.now() };
    const share = fraction === undefined ? '' : ` (${Math.round(fraction * 100)}% of the input)`;
    show(
      `${CLEAR_LINE}${stage}: ${counted(records, 'record')}, ${counted(letters, 'letter')}${share}`,
    );
  };
}
