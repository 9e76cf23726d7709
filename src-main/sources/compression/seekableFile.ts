import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AmbitError } from '../../common/errors.ts';
import type { Chunks } from '../files/byteReader.ts';
import { rangeChunks, readChunk } from '../files/fileChunks.ts';

const PADDING_STEP = 1 << 16;

/** A file on the disk, and who hears of each stretch of it that is read. */
export interface OnDisk {
  path: string;
  onBytes: (count: number) => void;
}

/** Bytes that can be read in any order, and more than once. */
export class SeekableFile {
  readonly size: number;
  private readonly handle: FileHandle;
  private readonly onBytes: OnDisk['onBytes'] | undefined;

  static async open({ path, onBytes }: OnDisk): Promise<SeekableFile> {
    const handle = await open(path);
    return new SeekableFile(handle, (await handle.stat()).size, onBytes);
  }

  /** Copies a stream to a temporary file: a nameless one, to leave nothing behind. */
  static async spool(chunks: Chunks, name: string): Promise<SeekableFile> {
    const path = join(tmpdir(), `ambit-${randomUUID()}`);
    let handle: FileHandle | undefined;
    try {
      handle = await open(path, 'wx+', 0o600);
      await rm(path);
      for await (const chunk of chunks) await handle.appendFile(chunk);
      return new SeekableFile(handle, (await handle.stat()).size);
    } catch (error) {
      await handle?.close();
      const { syscall, message } = error as NodeJS.ErrnoException;
      if (!syscall) throw error;
      throw new AmbitError(`Cannot unpack ${name} in ${tmpdir()}: ${message}.`);
    }
  }

  private constructor(handle: FileHandle, size: number, onBytes?: OnDisk['onBytes']) {
    this.handle = handle;
    this.size = size;
    this.onBytes = onBytes;
  }

  /** The same open file, whose reading counts as no progress. */
  unreported(): SeekableFile {
    return new SeekableFile(this.handle, this.size);
  }

  /** Fewer bytes at the end. */
  async read(position: number, length: number): Promise<Buffer> {
    const bytes = await readChunk(this.handle, length, position);
    this.onBytes?.(bytes.length);
    return bytes;
  }

  async *range(start = 0, length = this.size): AsyncGenerator<Buffer> {
    for await (const chunk of rangeChunks(this.handle, start, length)) {
      this.onBytes?.(chunk.length);
      yield chunk;
    }
  }

  /** Writing to a pipe, bsdtar fills its last block with zeros. */
  async sizeWithoutPadding(): Promise<number> {
    for (let end = this.size; end > 0; end -= PADDING_STEP) {
      const start = Math.max(0, end - PADDING_STEP);
      const last = (await readChunk(this.handle, end - start, start)).findLastIndex(
        (byte) => byte !== 0,
      );
      if (last >= 0) return start + last + 1;
    }
    return 0;
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
