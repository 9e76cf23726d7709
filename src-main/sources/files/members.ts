import { AmbitError } from '../../common/errors.ts';
import { Omissions, type ArchiveEntry } from '../compression/archiveEntry.ts';
import { archiveKind, decompress, type LookAhead, unpack } from '../compression/containers.ts';
import { TAR_BLOCK } from '../compression/tarItems.ts';
import { ByteReader, type Chunks } from './byteReader.ts';
import { narrowBytes } from './encoding.ts';
import { fileChunks, shownPath } from './fileChunks.ts';
import { documentKind, HEAD_BYTES, isTextDocument } from './formats.ts';
import type { InputFile } from './listInputs.ts';
import type { Notices } from './notices.ts';

const DEEPEST_NESTING = 4;

/** One file's content, out of any archive and compression. */
export interface Member extends Omit<InputFile, 'size' | 'input' | 'encoding'> {
  /** The file that it is, or came out of. */
  source: InputFile;
  /** Valid until the next member is asked for. */
  bytes: ByteReader;
  /** The first bytes, as Latin-1. */
  head: string;
  /** Whether it came out of compression or an archive, and so may be damaged unawares. */
  packed: boolean;
  piped: boolean;
}

type Origin = Omit<Member, 'bytes' | 'head'>;

/** The files of some folders or of one archive, to be looked at before they are read. */
export interface Shelf {
  /** Each member's `path`. An archive that is damaged ends them with an error. */
  paths: () => AsyncIterable<string> | Iterable<string>;
  open: (paths: Set<string>) => AsyncIterable<Member>;
  /** The path of an archive of which only the start can be seen. */
  partOf?: string;
}

/** Looks at each archive before its members are given. */
export interface ArchiveSurveyor {
  quick: boolean;
  survey: (shelf: Shelf) => Promise<void>;
}

/** The members of all files in turn. `onBytes` hears of each stretch of the files that is read. */
export async function* members(
  files: InputFile[],
  notices: Notices,
  onBytes: (count: number) => void = () => undefined,
  surveyor?: ArchiveSurveyor,
): AsyncGenerator<Member> {
  async function* open(
    origin: Origin,
    chunks: Chunks,
    depth: number,
    again?: () => Chunks,
  ): AsyncGenerator<Member> {
    const { path } = origin;
    if (depth > DEEPEST_NESTING) {
      throw new AmbitError(`${path} is packed more than ${DEEPEST_NESTING} layers deep.`);
    }
    const reader = new ByteReader(chunks);
    try {
      const plain = await decompress(reader, path);
      if (plain) {
        const plainAgain = again && (() => decompressed(again(), path));
        return yield* open({ ...origin, packed: true }, plain, depth + 1, plainAgain);
      }
      const rawHead = await reader.peek(TAR_BLOCK);
      const start = rawHead.toString('latin1');
      const isDocument = documentKind(start) || isTextDocument(start, origin.name);
      const kind = isDocument ? undefined : archiveKind(rawHead);
      if (!kind) return yield await memberOf(origin, reader);
      const onDisk = depth === 0 && !origin.piped ? { path, onBytes } : undefined;
      const omissions = new Omissions(path, notices);
      const originOf = (entry: ArchiveEntry): Origin =>
        inside(origin, entry, depth > 1 || files.length > 1);
      const lookAhead: LookAhead | undefined = surveyor && {
        quick: surveyor.quick,
        look: (entries, whole) =>
          surveyor.survey({
            partOf: whole ? undefined : path,
            async *paths() {
              for await (const entry of entries()) yield originOf(entry).path;
            },
            async *open(paths) {
              for await (const entry of entries()) {
                if (paths.has(originOf(entry).path))
                  yield* plainMember(originOf(entry), entry.chunks);
              }
            },
          }),
      };
      for await (const entry of unpack(kind, { reader, omissions, onDisk, again, lookAhead })) {
        yield* open(originOf(entry), entry.chunks, depth + 1);
      }
    } finally {
      await reader.close();
    }
  }

  async function* reported(path: string): AsyncGenerator<Buffer> {
    for await (const chunk of fileChunks(path)) {
      onBytes(chunk.length);
      yield chunk;
    }
  }

  for (const file of files) {
    const origin = {
      ...file,
      source: file,
      path: shownPath(file.path),
      packed: false,
      piped: file.size === undefined,
    };
    yield* open(
      origin,
      reported(file.path),
      0,
      origin.piped ? undefined : () => fileChunks(file.path),
    );
  }
}

async function memberOf(origin: Origin, reader: ByteReader): Promise<Member> {
  const bytes = new ByteReader(narrowBytes(reader, origin.path, origin.source.encoding));
  return { ...origin, bytes, head: (await bytes.peek(HEAD_BYTES)).toString('latin1') };
}

/** An entry out of its compression, but not opened if it is an archive itself. */
async function* plainMember(origin: Origin, chunks: Chunks): AsyncGenerator<Member> {
  const reader = new ByteReader(decompressed(chunks, origin.path));
  try {
    yield await memberOf(origin, reader);
  } finally {
    await reader.close();
  }
}

async function* decompressed(chunks: Chunks, path: string): AsyncGenerator<Buffer> {
  const reader = new ByteReader(chunks);
  try {
    yield* (await decompress(reader, path)) ?? reader;
  } finally {
    await reader.close();
  }
}

/** Entries of different archives often share a name, so beside other files they carry the archive's. */
function inside(archive: Origin, entry: ArchiveEntry, qualified: boolean): Origin {
  return {
    path: `${archive.path}/${entry.name}`,
    name: qualified ? `${archive.name}/${entry.name}` : entry.name,
    label: qualified ? `${archive.label}/${entry.label}` : entry.label,
    explicit: false,
    packed: true,
    piped: archive.piped,
    source: archive.source,
  };
}
