import { chmodSync, closeSync, fsyncSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { AmbitError } from '../common/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'it is a link that leads back to itself',
  ENOTEMPTY: 'something else has been put there',
  ENAMETOOLONG: 'its name is too long',
  EBUSY: 'another program is using it',
  ESTALE: 'another machine has replaced or removed it',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than this disk allows',
  EMFILE: 'too many files are open',
  SQLITE_FULL: 'the disk is full',
  SQLITE_READONLY: 'it is read-only',
  SQLITE_CANTOPEN: 'it cannot be opened; is the folder read-only?',
  SQLITE_IOERR_WRITE: 'the disk refused a write; is it full?',
};

export function errorCode(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code ?? '');
}

/** A system's failure in words that name the file; any other error is given back as it is. */
export function fileError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  const code = errorCode(error);
  if (!/^(E[A-Z]+$|SQLITE_)/.test(code)) return error;
  return new AmbitError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? (error as Error).message}.`);
}

export function damaged(path: string, cause: string): AmbitError {
  return new AmbitError(
    `${path} is damaged: ${cause}. Restore it from a copy, or build the collection again.`,
  );
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    done += writeSync(descriptor, bytes, done, Math.min(bytes.length - done, 1 << 30));
  }
}

/** Puts a file, or a folder's entries, on the disk. Windows cannot do so for a folder. */
export function syncToDisk(path: string, kind: 'file' | 'folder'): void {
  if (kind === 'folder' && process.platform === 'win32') return;
  const descriptor = openSync(path, kind === 'file' ? 'r+' : 'r');
  try {
    syncDescriptor(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function syncDescriptor(descriptor: number): void {
  unlessUnsupported(() => fsyncSync(descriptor));
}

/** Where the file system has modes at all. */
export function setMode(path: string, mode: number): void {
  unlessUnsupported(() => chmodSync(path, mode));
}

/** Network and FUSE file systems lack some calls, which is no reason to lose finished work. */
function unlessUnsupported(call: () => void): void {
  try {
    call();
  } catch (error) {
    if (!['EINVAL', 'ENOSYS', 'ENOTSUP', 'EPERM'].includes(errorCode(error))) throw error;
  }
}

/** For a leftover, which the next writer removes if something still has it open. */
export function removeIfPossible(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    if (errorCode(error) === '') throw error;
  }
}

/** Changes whenever a file does; empty where there is none. */
export function fileStamp(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return '';
  }
}

/** Holds up the whole thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
