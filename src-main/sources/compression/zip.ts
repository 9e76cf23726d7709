import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { decodeLine } from '../files/encoding.ts';
import { distinctEndings, naturalOrder } from '../files/fileNames.ts';
import type { ArchiveEntry, ItemKind, Omissions } from './archiveEntry.ts';
import { encrypted } from './failures.ts';
import { inflate } from './gzip.ts';
import type { SeekableFile } from './seekableFile.ts';
import { entriesOf, openZip } from './zipDirectory.ts';

const STORED = 0;
const DEFLATED = 8;
const UNIX_LINK = 0xa;

/** The files of a zip archive, each checked against its CRC. */
export async function* unzip(
  file: SeekableFile,
  omissions: Omissions,
): AsyncGenerator<ArchiveEntry> {
  const { zip, end, strayBytes } = await openZip(file);
  omissions.addStrayBytes(strayBytes);
  const items = (await entriesOf(zip, file)).map((entry) => ({
    entry,
    name: decodeLine(entry.fileNameRaw, 0, entry.fileNameLength).replaceAll('\\', '/'),
  }));
  // Such as the Deflate64 that Windows uses for large files.
  if (items.some(({ entry }) => ![STORED, DEFLATED].includes(entry.compressionMethod))) {
    const { sevenZipEntries } = await import('./sevenZip/sevenZipEntries.ts');
    return yield* sevenZipEntries('zip', file, omissions, end);
  }
  const files = items
    .filter(({ entry, name }) => omissions.admit(name, kindOf(entry, name)))
    .sort((a, b) => naturalOrder(a.name, b.name));
  const labels = distinctEndings(files.map(({ name }) => name.split('/')));
  for (const [index, { entry, name }] of files.entries()) {
    yield { name, label: labels[index], chunks: content(file, zip, entry) };
  }
}

function kindOf({ externalFileAttributes }: Entry, name: string): ItemKind {
  if (name.endsWith('/')) return 'folder';
  return externalFileAttributes >>> 28 === UNIX_LINK ? 'link' : 'file';
}

async function* content(file: SeekableFile, zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw encrypted();
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const stored = file.range(fileDataStart, entry.compressedSize);
  let checksum = 0;
  for await (const chunk of entry.compressionMethod === STORED ? stored : inflate(stored)) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw new Error('wrong checksum');
}
