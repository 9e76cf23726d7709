import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import { AmbitError } from '../../common/errors.ts';
import { type Chunks, CutOff } from '../files/byteReader.ts';
import { decodeLine } from '../files/encoding.ts';
import { rangeChunks } from '../files/fileChunks.ts';
import { distinctEndings, isHidden, naturalOrder } from '../files/fileNames.ts';
import type { ArchiveEntry } from './archiveEntry.ts';
import { Unsupported } from './failures.ts';
import { inflate } from './gzip.ts';

const STORED = 0;
const DEFLATED = 8;
const UNIX_LINK = 0xa;

/** The files of a zip archive in natural order, each checked against its CRC. */
export async function* unzip(
  source: { path: string; onBytes: (count: number) => void } | Chunks,
): AsyncGenerator<ArchiveEntry> {
  const handle = 'path' in source ? await open(source.path) : await spool(source);
  try {
    const zip = await yauzl
      .fromFdPromise(handle.fd, { autoClose: false, decodeStrings: false })
      .catch((error: Error) => {
        throw /signature not found/.test(error.message) ? new CutOff() : error;
      });
    const files: { entry: Entry; name: string }[] = [];
    for await (const entry of zip.eachEntry()) {
      const name = decodeLine(entry.fileNameRaw, 0, entry.fileNameLength).replaceAll('\\', '/');
      const isFile = !name.endsWith('/') && entry.externalFileAttributes >>> 28 !== UNIX_LINK;
      if (isFile && !name.split('/').some(isHidden)) files.push({ entry, name });
    }
    files.sort((a, b) => naturalOrder(a.name, b.name));
    const labels = distinctEndings(files.map(({ name }) => name.split('/')));

    async function* stored(entry: Entry): AsyncGenerator<Buffer> {
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      for await (const chunk of rangeChunks(handle, fileDataStart, entry.compressedSize)) {
        if ('path' in source) source.onBytes(chunk.length);
        yield chunk;
      }
    }
    for (const [index, { entry, name }] of files.entries()) {
      yield { name, label: labels[index], chunks: content(entry, stored(entry)) };
    }
  } finally {
    await handle.close();
  }
}

async function* content(entry: Entry, stored: Chunks): AsyncGenerator<Buffer> {
  const method = entry.compressionMethod;
  if (entry.isEncrypted()) throw new Unsupported('is protected by a password');
  if (method !== STORED && method !== DEFLATED) {
    throw new Unsupported(`is packed by method ${method}, not by deflate`);
  }
  let checksum = 0;
  for await (const chunk of method === STORED ? stored : inflate(stored)) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw new Error('wrong checksum');
}

/** A zip's directory is at its end, so a stream goes to a file first: nameless, to leave nothing. */
async function spool(chunks: Chunks): Promise<FileHandle> {
  const path = join(tmpdir(), `ambit-${randomUUID()}.zip`);
  let handle: FileHandle | undefined;
  try {
    handle = await open(path, 'wx+', 0o600);
    await rm(path);
    for await (const chunk of chunks) await handle.appendFile(chunk);
    return handle;
  } catch (error) {
    await handle?.close();
    if (error instanceof AmbitError) throw error;
    throw new AmbitError(
      `Cannot unpack a zip archive in ${tmpdir()}: ${(error as Error).message}.`,
    );
  }
}
