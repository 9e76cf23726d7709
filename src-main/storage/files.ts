import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';
import { AmbitError } from '../common/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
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
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
