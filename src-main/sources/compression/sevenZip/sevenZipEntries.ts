import { basename } from 'node:path';
import { text } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { ByteReader, CutOff } from '../../files/byteReader.ts';
import { distinctEndings } from '../../files/fileNames.ts';
import { plainName, type ArchiveEntry, type ItemKind, type Omissions } from '../archiveEntry.ts';
import { encrypted, explained, joined } from '../failures.ts';
import type { SeekableFile } from '../seekableFile.ts';
import { ARCHIVE } from './protocol.ts';
import { runSevenZip, type SevenZipInput } from './runSevenZip.ts';

interface Item {
  name: string;
  kind: ItemKind;
  size: number;
}

const SIGNATURE_BYTES = 32;

/** 7-Zip passes over whatever follows an archive, so that is looked at here. */
export async function* un7z(
  file: SeekableFile,
  omissions: Omissions,
): AsyncGenerator<ArchiveEntry> {
  const head = await file.read(0, SIGNATURE_BYTES);
  if (head.length < SIGNATURE_BYTES) throw new CutOff();
  // The directory's offset and size, which count only if their checksum holds.
  if (crc32(head.subarray(12)) !== head.readUInt32LE(8)) throw new Error('wrong header checksum');
  const end = SIGNATURE_BYTES + Number(head.readBigUInt64LE(12) + head.readBigUInt64LE(20));
  if (end > file.size) throw new CutOff();
  if ((await file.read(end, 6)).equals(head.subarray(0, 6))) throw joined('7z');
  omissions.addStrayBytes((await file.sizeWithoutPadding()) - end);
  yield* sevenZipEntries('7z', file, omissions, end);
}

/** The files of an archive in its own order. 7-Zip writes them back to back, so sizes part them. */
export async function* sevenZipEntries(
  format: '7z' | 'zip',
  file: SeekableFile,
  omissions: Omissions,
  size: number,
): AsyncGenerator<ArchiveEntry> {
  const { path } = omissions;
  const input: SevenZipInput = { size, read: (at, length) => file.read(at, length) };
  const listing = await text(runSevenZip(['l', '-slt', '-ba', `-t${format}`, ARCHIVE], input));
  const items = listing
    .split('\n\n')
    .filter((block) => block.startsWith('Path = '))
    .map((block) => toItem(block, path));
  let offset = 0;
  const files = items
    .map((item) => ({ ...item, start: (offset += item.size) - item.size }))
    .filter(({ name, kind }) => omissions.admit(name, kind));
  const labels = distinctEndings(files.map(({ name }) => name.split('/')));
  // Damage to a solid archive is not one entry's, so the archive is named.
  const output = new ByteReader(
    explained(runSevenZip(['x', '-so', `-t${format}`, ARCHIVE], input), path, format),
  );
  let taken = 0;
  async function* content(start: number, size: number): AsyncGenerator<Buffer> {
    // Only now, so that going through the names unpacks nothing.
    await output.skip(start - taken);
    taken = start;
    for await (const chunk of output.take(size)) {
      taken += chunk.length;
      yield chunk;
    }
    // An entry's checksum is compared only after its last byte.
    await output.atEnd();
  }
  try {
    for (const [index, { name, start, size }] of files.entries()) {
      yield { name, label: labels[index], chunks: content(start, size) };
    }
  } finally {
    await output.close();
  }
}

function toItem(block: string, archivePath: string): Item {
  const field = (name: string): string =>
    new RegExp(`(?:^|\n)${name} = ([^\n]*)`).exec(block)?.[1] ?? '';
  if (field('Encrypted') === '+') throw encrypted();
  // Windows' attribute letters, then perhaps a Unix mode.
  const [, windows = '', unix = '-'] =
    /^([A-Za-z]*)(?:.* (\S)\S{9}$)?/.exec(field('Attributes')) ?? [];
  const isFolder = windows.includes('D') || field('Folder') === '+' || field('Anti') === '+';
  const isLink = unix === 'l';
  // What was packed from a pipe has no name, and 7-Zip makes one from the archive's.
  const name =
    field('Path') === `${ARCHIVE}~`
      ? basename(archivePath).replace(/\.7z$/i, '')
      : plainName(field('Path'));
  return {
    name,
    kind: isFolder ? 'folder' : isLink ? 'link' : 'file',
    size: Number(field('Size')),
  };
}
