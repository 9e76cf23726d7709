import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { dirname } from 'node:path';
import { isOutOfMemory, outOfMemory } from '../common/memory.ts';
import { size } from '../common/words.ts';
import { damaged, fileError } from './files.ts';
import { mapFile, unmapFile } from './systemMap.ts';

/** A WebAssembly page, which is a whole number of pages on every system. */
const PAGE = 65536;
const MOST_PAGES = 65536;
/** What is read at a time of a file that is not mapped. */
const PIECE = 4096;

/** A file's place in memory. It can be posted to a worker, which then sees the same pages. */
export interface Region {
  memory: WebAssembly.Memory | { buffer: SharedArrayBuffer };
  offset: number;
  bytes: number;
  /** Where the file could not be mapped: it stays open, and `isRead` has 1 for each piece in memory. */
  unmapped?: { descriptor: number; isRead: Uint8Array };
}

/** A file's bytes, of which only those that were fetched may be looked at. */
export interface FileContent {
  bytes: Uint8Array;
  fetch(from: number, to: number): void;
}

export function regionContent(path: string, region: Region): FileContent {
  const bytes = bytesOf(region);
  if (!region.unmapped) return { bytes, fetch: () => undefined };
  const { descriptor, isRead } = region.unmapped;
  function fetch(from: number, to: number): void {
    for (
      let piece = Math.floor(from / PIECE);
      piece * PIECE < Math.min(to, bytes.length);
      piece++
    ) {
      if (Atomics.load(isRead, piece) === 1) continue;
      // Two threads may both read a piece, and then write the same bytes.
      readFully(
        path,
        descriptor,
        bytes.subarray(piece * PIECE, (piece + 1) * PIECE),
        piece * PIECE,
      );
      Atomics.store(isRead, piece, 1);
    }
  }
  return { bytes, fetch };
}

/**
 * Maps files over shared WebAssembly memories, since Electron allows no external buffers. Each
 * memory reserves gigabytes of addresses, so as many files as fit share one. Where that cannot be
 * done, as on Windows, a file is read piece by piece as it is touched.
 */
export function mapFiles(files: readonly { path: string; bytes: number }[]): Region[] {
  const regions: Region[] = [];
  const pagesOf = (index: number): number => Math.ceil(files[index].bytes / PAGE);
  try {
    while (regions.length < files.length) {
      let end = regions.length;
      let pages = 0;
      do pages += pagesOf(end++);
      while (end < files.length && pages + pagesOf(end) <= MOST_PAGES);
      const memory = reserve(pages);
      for (let index = regions.length, offset = 0; index < end; offset += pagesOf(index++) * PAGE)
        regions.push(attach(files[index].path, { memory, offset, bytes: files[index].bytes }));
    }
  } catch (error) {
    unmapFiles(regions);
    if (!isOutOfMemory(error)) throw error;
    const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
    throw outOfMemory(`open the ${size(total)} of ${dirname(files[0].path)}`);
  }
  return regions;
}

/** Lets go of the files at once; the addresses are freed when their memory is collected. */
export function unmapFiles(regions: readonly Region[]): void {
  for (const region of regions) {
    if (region.unmapped) closeSync(region.unmapped.descriptor);
    else unmapFile(bytesOf(region));
  }
}

function bytesOf({ memory, offset, bytes }: Region): Uint8Array {
  return new Uint8Array(memory.buffer, offset, bytes);
}

/** Under `ulimit -v`, a plain buffer may fit where a WebAssembly memory and its guards do not. */
function reserve(pages: number): Region['memory'] {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch {
    return { buffer: new SharedArrayBuffer(pages * PAGE) };
  }
}

function attach(path: string, region: Region): Region {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    // Touching a page past the end of a mapped file kills the process.
    const found = fstatSync(descriptor).size;
    if (found !== region.bytes)
      throw damaged(path, `it has ${found} bytes in place of ${region.bytes}`);
    if (region.memory instanceof WebAssembly.Memory && mapFile(bytesOf(region), descriptor))
      return region;
    const isRead = new Uint8Array(new SharedArrayBuffer(Math.ceil(found / PIECE)));
    region.unmapped = { descriptor, isRead };
    return region;
  } catch (error) {
    throw fileError(error, 'read', path);
  } finally {
    if (descriptor !== undefined && !region.unmapped) closeSync(descriptor);
  }
}

function readFully(path: string, descriptor: number, target: Uint8Array, position: number): void {
  try {
    for (let done = 0, read; done < target.length; done += read) {
      read = readSync(descriptor, target, done, target.length - done, position + done);
      if (read === 0) throw cutShort(path);
    }
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

export function cutShort(path: string): Error {
  return damaged(path, 'it was cut short while it was open');
}
