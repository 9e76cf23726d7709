import {
  chmodSync,
  existsSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { AmbitError } from '../common/errors.ts';
import { CATALOGUE_FILE } from './catalogue/schema.ts';
import { errorCode, fileError, syncToDisk } from './files.ts';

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
    partial = join(dirname(target), prefix + process.pid);
    await fill(partial);
    syncToDisk(partial, 'file');
    if (existing) chmodSync(partial, existing.mode);
    renameSync(partial, target);
  } catch (error) {
    if (partial) rmSync(partial, { force: true });
    throw errorCode(error) === 'EPIPE' ? error : fileError(error, 'write', path);
  }
}

function clearLeftovers(folder: string, prefix: string): void {
  for (const name of readdirSync(folder)) {
    const owner = name.startsWith(prefix) ? Number(name.slice(prefix.length)) : NaN;
    if (owner > 0 && !isRunning(owner)) rmSync(join(folder, name), { force: true });
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
