import type Koffi from 'koffi';
import { createRequire } from 'node:module';

const PROT_READ_WRITE = 3;
const PROT_READ = 1;
const MAP_PRIVATE_FIXED = 0x12;
const MAP_ANONYMOUS = process.platform === 'darwin' ? 0x1000 : 0x20;

type MapOver = (
  bytes: Uint8Array,
  protection: number,
  flags: number,
  descriptor: number,
) => boolean;
let mapOver: MapOver | null | undefined;

/** Puts a file in the place of `bytes`, which start on a page. Gives whether that could be done. */
export function mapFile(bytes: Uint8Array, descriptor: number): boolean {
  if (mapOver === undefined) mapOver = loadMmap();
  if (mapOver?.(bytes, PROT_READ, MAP_PRIVATE_FIXED, descriptor)) return true;
  // A mapping that fails may leave a hole.
  unmapFile(bytes);
  return false;
}

/** Puts plain memory back. */
export function unmapFile(bytes: Uint8Array): void {
  mapOver?.(bytes, PROT_READ_WRITE, MAP_PRIVATE_FIXED | MAP_ANONYMOUS, -1);
}

/** Null where there is no mmap to call. */
function loadMmap(): MapOver | null {
  if (process.platform === 'win32') return null;
  try {
    const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
    const libc = koffi.load(process.platform === 'darwin' ? 'libSystem.B.dylib' : 'libc.so.6');
    const mmap = libc.func('uintptr_t mmap(uintptr_t, size_t, int, int, int, int64_t)');
    return ({ buffer, byteOffset, length }, protection, flags, descriptor) => {
      const address = koffi.address(new Uint8Array(buffer, 0, 1)) + BigInt(byteOffset);
      return BigInt(mmap(address, length, protection, flags, descriptor, 0) as number) === address;
    };
  } catch {
    return null;
  }
}
