import type { ByteReader, Chunks } from '../files/byteReader.ts';
import type { ArchiveEntry, Omissions } from './archiveEntry.ts';
import { explained } from './failures.ts';
import { SeekableFile, type OnDisk } from './seekableFile.ts';
import { isTarHeader } from './tarItems.ts';

type ArchiveKind = 'zip' | '7z' | 'tar';

interface Codec {
  name: string;
  /** Matches the first bytes in hexadecimal. */
  magic: RegExp;
  load: () => Promise<(reader: ByteReader) => Chunks>;
}

const CODECS: Codec[] = [
  { name: 'gzip', magic: /^1f8b/, load: async () => (await import('./gzip.ts')).gunzip },
  { name: 'xz', magic: /^fd377a585a/, load: async () => (await import('./xz.ts')).unxz },
  {
    name: 'zstd',
    magic: /^(28b52ffd|5.2a4d18)/,
    load: async () => (await import('./zstd.ts')).unzstd,
  },
  {
    name: 'bzip2',
    magic: /^425a683[1-9](314159|177245|.{0,4}$)/,
    load: async () => (await import('./bzip2.ts')).bunzip2,
  },
];

/** The content of a compressed stream, or undefined if the stream is not compressed. */
export async function decompress(reader: ByteReader, path: string): Promise<Chunks | undefined> {
  const head = (await reader.peek(8)).toString('hex');
  const codec = CODECS.find(({ magic }) => magic.test(head));
  return codec && explained((await codec.load())(reader), path, codec.name);
}

export function archiveKind(head: Buffer): ArchiveKind | undefined {
  const magic = head.toString('hex', 0, 8);
  // The last two begin an archive that was written to be split.
  if (/^504b(0304|0506|0708|3030504b)/.test(magic)) return 'zip';
  if (magic.startsWith('377abcaf271c')) return '7z';
  return isTarHeader(head) ? 'tar' : undefined;
}

export interface Archive {
  reader: ByteReader;
  omissions: Omissions;
  /** Where it can be read in place. */
  onDisk: OnDisk | undefined;
  /** Gives its bytes once more, unless they come from a pipe or from another archive. */
  again: (() => Chunks) | undefined;
}

/** The files of an archive. */
export async function* unpack(kind: ArchiveKind, archive: Archive): AsyncGenerator<ArchiveEntry> {
  const { path } = archive.omissions;
  for await (const entry of explained(entries(kind, archive), path, kind)) {
    yield { ...entry, chunks: explained(entry.chunks, `${path}/${entry.name}`, kind) };
  }
}

async function* entries(
  kind: ArchiveKind,
  { reader, omissions, onDisk, again }: Archive,
): AsyncGenerator<ArchiveEntry> {
  if (kind === 'tar') return yield* (await import('./tar.ts')).untar(reader, omissions, again);
  // These two have their directory at their end.
  const file = await (onDisk
    ? SeekableFile.open(onDisk)
    : SeekableFile.spool(reader, omissions.path));
  try {
    yield* kind === 'zip'
      ? (await import('./zip.ts')).unzip(file, omissions)
      : (await import('./sevenZip/sevenZipEntries.ts')).un7z(file, omissions);
  } finally {
    await file.close();
  }
}
