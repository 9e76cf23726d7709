import type { SevenZipModule } from '7z-wasm';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describeError } from '../../../common/errors.ts';
import { ARCHIVE, type Job } from './protocol.ts';

const PAGE = 65536;
/** The module's memory section: one memory of 260 pages, and at most 32,768 in the last three bytes. */
const MEMORY_SECTION = Buffer.from('050701018402808002', 'hex');
const [LEAST_PAGES, MOST_PAGES] = [512, 32_768];

export interface Streams {
  read(position: number, length: number): Uint8Array;
  /** `bytes` is valid only during the call. */
  write(bytes: Uint8Array): void;
}

type Transfer = (
  file: unknown,
  heap: Int8Array,
  at: number,
  length: number,
  position: number,
) => number;

/** The package's own hooks move a byte at a time, so Emscripten's are replaced beneath them. */
interface Hooked {
  stream_ops: { read?: Transfer; write?: Transfer };
  usedBytes?: number;
}

interface Stack {
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(pointer: number): void;
}

/**
 * Loads 7-Zip's WebAssembly build, and gives what runs it: that returns its complaint, or nothing
 * if all went well. After a complaint it must not be run again.
 */
export async function loadSevenZip(
  mostBytes: number,
  streams: Streams,
): Promise<(job: Job) => string> {
  const require = createRequire(import.meta.url);
  const program = new WebAssembly.Module(
    capped(readFileSync(require.resolve('7z-wasm/7zz.wasm')), mostBytes),
  );
  let stack!: Stack;
  let complaint = '';
  const sevenZip = await (require('7z-wasm') as (hooks: object) => Promise<SevenZipModule>)({
    instantiateWasm(imports: WebAssembly.Imports, done: (made: WebAssembly.Instance) => void) {
      const grow = imports.env.emscripten_resize_heap as (bytes: number) => boolean;
      imports.env.emscripten_resize_heap = (bytes: number): boolean => {
        // Left to itself, 7-Zip would blame the data.
        if (!grow(bytes)) throw new Error('Out of memory');
        return true;
      };
      const instance = new WebAssembly.Instance(program, imports);
      stack = instance.exports as unknown as Stack;
      done(instance);
    },
    printErr: () => undefined,
  });

  const read: Transfer = (_, heap, at, length, position) => {
    const bytes = streams.read(position, length);
    new Uint8Array(heap.buffer).set(bytes, at);
    return bytes.length;
  };
  const askedForPassword: Transfer = () => {
    throw new Error('Asked for a password');
  };
  const [stdin, stdout, stderr] = (sevenZip.FS as unknown as { streams: Hooked[] }).streams;
  stdout.stream_ops = {
    write(_, heap, at, length) {
      // 7-Zip goes on after a damaged entry, and what follows would be taken for that entry's rest.
      if (complaint !== '') throw new Error(complaint);
      streams.write(new Uint8Array(heap.buffer, at, length));
      return length;
    },
  };
  stderr.stream_ops = {
    write(_, heap, at, length) {
      complaint += Buffer.from(heap.buffer, at, length).toString();
      return length;
    },
  };
  sevenZip.FS.writeFile(ARCHIVE, '');
  const archive = sevenZip.FS.lookupPath(ARCHIVE).node as unknown as Hooked;
  archive.stream_ops = { ...archive.stream_ops, read };

  return ({ words, size }) => {
    stdin.stream_ops = { read: size === undefined ? read : askedForPassword };
    archive.usedBytes = size;
    const top = stack.emscripten_stack_get_current();
    try {
      const status = sevenZip.callMain(words) as unknown as number;
      // The words were put on the stack, and are not taken off.
      stack._emscripten_stack_restore(top);
      return complaint || (status === 0 ? '' : `Status ${status}`);
    } catch (error) {
      // This build catches no C++ exception. They come out as numbers, and malformed headers raise them.
      return (
        complaint || (typeof error === 'number' ? 'Headers Error' : describeError(error).message)
      );
    }
  };
}

/** V8 reserves a memory's maximum at once, which under `ulimit -v` would leave the build nothing. */
function capped(binary: Buffer<ArrayBuffer>, mostBytes: number): Buffer<ArrayBuffer> {
  const pages = Math.max(LEAST_PAGES, Math.min(MOST_PAGES, Math.floor(mostBytes / PAGE)));
  const at = binary.indexOf(MEMORY_SECTION);
  const maximum = [0x80 | (pages & 0x7f), 0x80 | ((pages >> 7) & 0x7f), pages >> 14];
  if (at >= 0) binary.set(maximum, at + MEMORY_SECTION.length - maximum.length);
  return binary;
}
