import { randomUUID } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, removeIfPossible } from '../files.ts';
import { isLockFailure, Sql } from '../sql.ts';

export const LOCK_FILE = 'write.lock';

/** Mount types and options under which a lock is granted without asking the other machines. */
const LOCAL_LOCKS =
  /^(fuse\.\S+|9p|vboxsf) |[ ,](nolock|localflock|local_lock=(all|posix)|nobrl)[ ,]/;

/** SQLite's lock on an empty file: portable, and gone with a process that is killed. */
export function takeSystemLock(folder: string): Sql | 'held' | 'unsupported' {
  return tryLock(join(folder, LOCK_FILE)) ?? (hasLocks(folder) ? 'held' : 'unsupported');
}

/** A missing lock service looks just like another holder, except on a file that nobody else knows. */
export function hasLocks(folder: string): boolean {
  const probe = join(folder, `${LOCK_FILE}-${randomUUID()}`);
  const lock = tryLock(probe);
  lock?.close();
  removeIfPossible(probe);
  return lock !== undefined;
}

/** Whether other machines that share a folder would see a lock in it. */
export function locksAreShared(folder: string): boolean {
  try {
    return !isLocalMount(realpathSync(folder), readFileSync('/proc/mounts', 'utf8'));
  } catch (error) {
    // Only Linux has this list.
    if (['ENOENT', 'EACCES'].includes(errorCode(error))) return true;
    throw error;
  }
}

/** Whether the innermost mount that holds `path` keeps its locks to this machine. */
export function isLocalMount(path: string, mounts: string): boolean {
  let found = { point: '', description: '' };
  for (const line of mounts.split('\n')) {
    const [, escaped = '', ...description] = line.split(' ');
    const point = escaped.replace(/\\(\d{3})/g, (_, code) =>
      String.fromCharCode(parseInt(code, 8)),
    );
    if (
      escaped &&
      point.length >= found.point.length &&
      `${path}/`.startsWith(point.replace(/\/?$/, '/'))
    )
      found = { point, description: description.join(' ') };
  }
  return LOCAL_LOCKS.test(found.description);
}

function tryLock(path: string): Sql | undefined {
  const lock = new Sql(path, { timeout: 0 });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return lock;
  } catch (error) {
    lock.close();
    if (isLockFailure(error)) return undefined;
    throw error;
  }
}
