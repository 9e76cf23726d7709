import { basename } from 'node:path';
import { text } from 'node:stream/consumers';
import { ByteReader } from '../../files/byteReader.ts';
import { distinctEndings } from '../../files/fileNames.ts';
import { plainName, type ArchiveEntry, type ItemKind, type Omissions } from '../archiveEntry.ts';
import { encrypted, explained } from '../failures.ts';
import type { SeekableFile } from '../seekableFile.ts';
import { ARCHIVE } from './protocol.ts';
import { runSevenZip, type SevenZipInput } from './runSevenZip.ts';

interface Item {
  name: string;
  kind: ItemKind;
  size: number;
}

/** The files of an archive in its own order. 7-Zip writes them back to back, so sizes part them. */
export async function* sevenZipEntries(
  format: '7z' | 'zip',
  file: SeekableFile,
  omissions: Omissions,
  size = file.size,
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
  async function* content(size: number): AsyncGenerator<Buffer> {
    for await (const chunk of output.take(size)) {
      taken += chunk.length;
      yield chunk;
    }
    // An entry's checksum is compared only after its last byte.
    await output.atEnd();
  }
  try {
    for (const [index, { name, start, size }] of files.entries()) {
      await output.skip(start - taken);
      taken = start;
      yield { name, label: labels[index], chunks: content(size) };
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
