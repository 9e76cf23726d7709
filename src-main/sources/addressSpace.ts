import { readFileSync } from 'node:fs';

/** A thread's code, first heap, stack and malloc arena, with some to spare. */
export const THREAD_BYTES = 300_000_000;

/** How many more bytes this process may reserve under `ulimit -v`. Only Linux holds it to that. */
export function freeAddresses(): number {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'));
    const used = limit && /^VmSize:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'));
    return used ? Number(limit[1]) - 1024 * Number(used[1]) : Infinity;
  } catch {
    return Infinity;
  }
}

/** V8 ends the whole process when a new thread finds no room, so that is looked at first. */
export function hasRoomForThreads(count: number): boolean {
  return freeAddresses() >= count * THREAD_BYTES;
}
