import { existsSync, readdirSync, realpathSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { AmbitError } from '../common/errors.ts';
import { CATALOGUE_FILE } from './catalogue/schema.ts';
import { fileError, isRunning, removeIfPossible, setMode, syncToDisk } from './files.ts';
import { patiently } from './patiently.ts';

/** Has `fill` write a file beside `path`, which replaces it only once it is whole. */
export async function writeFileAtomic(
  path: string,
  fill: (path: string) => void | Promise<void>,
): Promise<void> {
  let partial: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device is written to, not replaced.
    if (existing && !existing.isFile()) return await fill(path);
    const target = existing ? realpathSync(path) : path;
    if (
      existing &&
      existsSync(join(dirname(target), CATALOGUE_FILE)) &&
      /\.(sqlite|segment)$/.test(target)
    ) {
      throw new AmbitError(`${path} is part of a collection, so it is left alone.`);
    }
    const prefix = `.${basename(target).slice(0, 60)}.partial-`;
    clearLeftovers(dirname(target), prefix);
    const written = (partial = join(dirname(target), prefix + process.pid));
    await fill(written);
    await patiently(() => syncToDisk(written, 'file'));
    if (existing) setMode(written, existing.mode);
    await patiently(() => renameSync(written, target));
  } catch (error) {
    if (partial) removeIfPossible(partial);
    throw fileError(error, 'write', path);
  }
}

function clearLeftovers(folder: string, prefix: string): void {
  for (const name of readdirSync(folder)) {
    const owner = name.startsWith(prefix) ? Number(name.slice(prefix.length)) : NaN;
    if (owner > 0 && !isRunning(owner)) removeIfPossible(join(folder, name));
  }
}
