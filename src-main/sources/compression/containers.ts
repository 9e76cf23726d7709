import { ByteReader, type Chunks, chunksOf } from '../files/byteReader.ts';
import { Notices } from '../files/notices.ts';
import { type ArchiveEntry, Omissions } from './archiveEntry.ts';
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
  lookAhead?: LookAhead;
}

/** A look at an archive's files before they are read. */
export interface LookAhead {
  /** Whether a tar is not worth a second pass, even where one is possible. */
  quick: boolean;
  /** `files` may be called repeatedly. Unless `whole`, they end early with an error. */
  look: (files: () => AsyncGenerator<ArchiveEntry>, whole: boolean) => Promise<void>;
}

/** How much of a tar is held in memory for a look, where it is not read twice. */
const HELD_BYTES = { quick: 1 << 24, full: 1 << 27 };

/** The files of an archive. */
export function unpack(kind: ArchiveKind, archive: Archive): AsyncGenerator<ArchiveEntry> {
  const entries = kind === 'tar' ? tarEntries(archive) : listedEntries(kind, archive);
  return explainedEntries(entries, archive.omissions.path, kind);
}

async function* explainedEntries(
  entries: AsyncIterable<ArchiveEntry>,
  path: string,
  kind: ArchiveKind,
): AsyncGenerator<ArchiveEntry> {
  for await (const entry of explained(entries, path, kind)) {
    yield { ...entry, chunks: explained(entry.chunks, `${path}/${entry.name}`, kind) };
  }
}

/** What is passed over is counted when the files are read, not at a look. */
const uncounted = ({ path }: Omissions): Omissions => new Omissions(path, new Notices());

async function* tarEntries(archive: Archive): AsyncGenerator<ArchiveEntry> {
  const { reader, omissions, again, lookAhead } = archive;
  const { untar } = await import('./tar.ts');
  if (lookAhead) {
    const limit = lookAhead.quick ? HELD_BYTES.quick : HELD_BYTES.full;
    const source = again && !lookAhead.quick ? again : await reader.peek(limit);
    async function* files(): AsyncGenerator<ArchiveEntry> {
      const copy = new ByteReader(Buffer.isBuffer(source) ? chunksOf(source) : source());
      try {
        yield* untar(copy, uncounted(omissions), Buffer.isBuffer(source) ? undefined : source);
      } finally {
        await copy.close();
      }
    }
    const whole = !Buffer.isBuffer(source) || source.length < limit;
    await lookAhead.look(() => explainedEntries(files(), omissions.path, 'tar'), whole);
  }
  yield* untar(reader, omissions, again);
}

/** These two have their directory at their end. */
async function* listedEntries(
  kind: 'zip' | '7z',
  { reader, omissions, onDisk, lookAhead }: Archive,
): AsyncGenerator<ArchiveEntry> {
  const { path } = omissions;
  const entries =
    kind === 'zip'
      ? (await import('./zip.ts')).unzip
      : (await import('./sevenZip/sevenZipEntries.ts')).un7z;
  const file = await (onDisk ? SeekableFile.open(onDisk) : SeekableFile.spool(reader, path));
  try {
    const files = (): AsyncGenerator<ArchiveEntry> =>
      explainedEntries(entries(file.unreported(), uncounted(omissions)), path, kind);
    await lookAhead?.look(files, true);
    yield* entries(file, omissions);
  } finally {
    await file.close();
  }
}
