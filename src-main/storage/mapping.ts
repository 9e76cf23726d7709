import type Koffi from 'koffi';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { AmbitError } from '../common/errors.ts';
import { damaged, fileError } from './files.ts';

/** A WebAssembly page, which is a whole number of pages on every system. */
const PAGE = 65536;
const MOST_PAGES = 65536;
const PROT_READ_WRITE = 3;
const PROT_READ = 1;
const MAP_PRIVATE_FIXED = 0x12;
const MAP_ANONYMOUS = process.platform === 'darwin' ? 0x1000 : 0x20;

/** A file's place in memory. It can be posted to a worker, which then sees the same pages. */
export interface Region {
  memory: WebAssembly.Memory;
  offset: number;
  bytes: number;
}

export function regionBytes({ memory, offset, bytes }: Region): Uint8Array {
  return new Uint8Array(memory.buffer, offset, bytes);
}

type MapOver = (region: Region, protection: number, flags: number, descriptor: number) => boolean;
let systemMap: MapOver | null | undefined;

/** Null where there is no mmap to call. */
function loadSystemMap(): MapOver | null {
  if (process.platform === 'win32') return null;
  try {
    const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
    const libc = koffi.load(process.platform === 'darwin' ? 'libSystem.B.dylib' : 'libc.so.6');
    const mmap = libc.func('uintptr_t mmap(uintptr_t, size_t, int, int, int, int64_t)');
    return ({ memory, offset, bytes }, protection, flags, descriptor) => {
      const address = koffi.address(new Uint8Array(memory.buffer, 0, 1)) + BigInt(offset);
      return BigInt(mmap(address, bytes, protection, flags, descriptor, 0) as number) === address;
    };
  } catch {
    return null;
  }
}

/**
 * Maps files over shared WebAssembly memories, since Electron allows no external buffers. Each
 * memory reserves gigabytes of addresses, so as many files as fit share one.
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
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
      for (let index = regions.length, offset = 0; index < end; offset += pagesOf(index++) * PAGE) {
        const region = { memory, offset, bytes: files[index].bytes };
        regions.push(region);
        load(files[index].path, region);
      }
    }
  } catch (error) {
    unmapFiles(regions);
    if (!(error instanceof RangeError)) throw error;
    throw new AmbitError('There is not enough address space to map the index. Is `ulimit -v` set?');
  }
  return regions;
}

/** Lets go of the files at once; the addresses are freed when their memory is collected. */
export function unmapFiles(regions: readonly Region[]): void {
  for (const region of regions)
    systemMap?.(region, PROT_READ_WRITE, MAP_PRIVATE_FIXED | MAP_ANONYMOUS, -1);
}

function load(path: string, region: Region): void {
  if (systemMap === undefined) systemMap = loadSystemMap();
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    // Touching a page past the end of a mapped file kills the process.
    const { size } = fstatSync(descriptor);
    if (size !== region.bytes)
      throw damaged(path, `it has ${size} bytes in place of ${region.bytes}`);
    if (systemMap?.(region, PROT_READ, MAP_PRIVATE_FIXED, descriptor)) return;
    const bytes = regionBytes(region);
    for (let done = 0, read = 1; done < size && read > 0; done += read) {
      read = readSync(descriptor, bytes, done, Math.min(size - done, 1 << 30), done);
    }
  } catch (error) {
    throw fileError(error, 'read', path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
