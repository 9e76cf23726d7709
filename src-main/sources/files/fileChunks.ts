import { createReadStream, fstatSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { isMainThread } from 'node:worker_threads';
import { AmbitError } from '../../common/errors.ts';
import { type Chunks, LARGEST_CHUNK } from './byteReader.ts';

export const STDIN = '-';

const SMALLEST_CHUNK = 1 << 16;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EACCES: 'permission to read it is denied',
  EPERM: 'permission to read it is denied',
  EISDIR: 'it is a folder, not a file',
  ELOOP: 'it is a link that leads back to itself',
  ECONNRESET: 'the connection was broken off',
};

export function shownPath(path: string): string {
  return path === STDIN ? 'standard input' : path;
}

export function unreadable(path: string, error: unknown): AmbitError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new AmbitError(`Cannot read ${shownPath(path)}: ${CAUSES[code] ?? message}.`);
}

/** The bytes of a file, a pipe or standard input. */
export async function* fileChunks(path: string): AsyncGenerator<Buffer> {
  let handle: FileHandle | undefined;
  try {
    if (path === STDIN) return yield* await standardInput();
    handle = await open(path);
    const stats = await handle.stat();
    yield* stats.isFile() && stats.size > 0 ? rangeChunks(handle, 0, stats.size) : pipe(handle);
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    await handle?.close();
  }
}

/** Part of a file, read one chunk ahead; small files get small chunks, for smooth progress. */
export async function* rangeChunks(
  handle: FileHandle,
  start: number,
  length: number,
): AsyncGenerator<Buffer> {
  const step = Math.min(LARGEST_CHUNK, Math.max(SMALLEST_CHUNK, Math.ceil(length / 64)));
  const readAt = (done: number): Promise<Buffer> | undefined => {
    if (done >= length) return undefined;
    const reading = readChunk(handle, Math.min(step, length - done), start + done);
    // A failure is met when the chunk is awaited, and must not count as unhandled until then.
    reading.catch(() => undefined);
    return reading;
  };
  for (let done = 0, next = readAt(0); next;) {
    const chunk = await next;
    if (chunk.length === 0) return;
    next = readAt((done += chunk.length));
    yield chunk;
  }
}

async function* pipe(handle: FileHandle): AsyncGenerator<Buffer> {
  for (;;) {
    const chunk = await readChunk(handle, SMALLEST_CHUNK, null);
    if (chunk.length === 0) return;
    yield chunk;
  }
}

export async function readChunk(
  handle: FileHandle,
  length: number,
  at: number | null,
): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, at);
  return buffer.subarray(0, bytesRead);
}

/** A worker's `process.stdin` is not the real one, so there the descriptor is opened directly. */
async function standardInput(): Promise<Chunks> {
  if (isMainThread) return process.stdin;
  const stats = fstatSync(0);
  if (stats.isFIFO() || stats.isSocket()) {
    // Unlike a file read, a socket waiting on an idle pipe does not keep the process from ending.
    const { Socket } = await import('node:net');
    return new Socket({ fd: 0, readable: true, writable: false });
  }
  return createReadStream('', { fd: 0, autoClose: false, highWaterMark: LARGEST_CHUNK });
}
