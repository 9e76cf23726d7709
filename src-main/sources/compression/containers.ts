import type { ByteReader, Chunks } from '../files/byteReader.ts';
import type { ArchiveEntry } from './archiveEntry.ts';
import { explained } from './failures.ts';

type ArchiveKind = 'zip' | 'tar';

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

export function archiveKind(head: string): ArchiveKind | undefined {
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06')) return 'zip';
  return head.startsWith('ustar', 257) && head.includes('\0') ? 'tar' : undefined;
}

/** The files of an archive. `onBytes` is given where it can be read in place at `path`. */
export async function* unpack(
  kind: ArchiveKind,
  reader: ByteReader,
  path: string,
  onBytes?: (count: number) => void,
): AsyncGenerator<ArchiveEntry> {
  const entries =
    kind === 'tar'
      ? (await import('./tar.ts')).untar(reader)
      : (await import('./zip.ts')).unzip(onBytes ? { path, onBytes } : reader);
  for await (const entry of explained(entries, path, kind)) {
    yield { ...entry, chunks: explained(entry.chunks, `${path}/${entry.name}`, kind) };
  }
}
